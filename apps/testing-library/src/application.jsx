import { boolean, choice, defineForm, email, file, integer, list, required, text } from 'formchart';
import { useControl, useForm, useFormProps, useFormState, useSummary, useWidget } from 'formchart/react';

const application = defineForm('application', {
  email: text({ rules: [required(), email()] }),
  years: integer({ label: 'Years of experience' }),
  role: choice(['Baker', 'Barista'], { initial: 'Baker' }),
  shift: choice(['Early', 'Late'], { initial: 'Early' }),
  weekends: boolean(),
  cv: file({ label: 'CV' }),
  references: list(file()),
  keenness: integer({ rules: [required()] }),
});

function Input({ field }) {
  const { id, label, message, controlProps, messageProps } = useControl(field);
  return (
    <div>
      <label htmlFor={id}>{label}</label>
      <input {...controlProps} />
      <p {...messageProps}>{message}</p>
    </div>
  );
}

function Select({ field }) {
  const { label, offers, controlProps } = useControl(field);
  return (
    <select aria-label={label} {...controlProps}>
      {offers.map((offer) => (
        <option key={offer.key} {...offer.props}>
          {offer.label}
        </option>
      ))}
    </select>
  );
}

function Radios({ field }) {
  const { label, offers, controlProps } = useControl(field, { type: 'radio' });
  return (
    <fieldset {...controlProps}>
      <legend>{label}</legend>
      {offers.map((offer) => (
        <label key={offer.key}>
          <input {...offer.props} /> {offer.label}
        </label>
      ))}
    </fieldset>
  );
}

function Stars({ field }) {
  const { label, value, message, onChange, onBlur, ref, messageProps } = useWidget(field);
  return (
    <div role="group" aria-label={label} ref={ref} onBlur={onBlur}>
      {[1, 2, 3].map((stars) => (
        <button key={stars} type="button" aria-pressed={stars === value} onClick={() => onChange(stars)}>
          {'★'.repeat(stars)}
        </button>
      ))}
      <p {...messageProps}>{message}</p>
    </div>
  );
}

function Summary({ form }) {
  return useSummary(form).map(({ path, message, href, focus }) => (
    <a key={path} href={href} onClick={focus}>
      {message}
    </a>
  ));
}

export function Application({ send }) {
  const form = useForm(application, { locale: 'en-GB', onSubmit: send });
  const submitting = useFormState(form, (state) => state.submitting);
  return (
    <form {...useFormProps(form, { warnOnLeave: true })}>
      <Summary form={form} />
      <Input field={form.field('email')} />
      <Input field={form.field('years')} />
      <Select field={form.field('role')} />
      <Radios field={form.field('shift')} />
      <Input field={form.field('weekends')} />
      <Input field={form.field('cv')} />
      <Input field={form.field('references')} />
      <Stars field={form.field('keenness')} />
      <button type="reset">Start again</button>
      <button>{submitting ? 'Sending…' : 'Apply'}</button>
    </form>
  );
}
