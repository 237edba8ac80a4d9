'use client';

// formchart's fields on shadcn/ui's parts, for Radix and for Base UI. Each takes a form and a typed `name`.
import { Checkbox } from '@/components/ui/checkbox';
import { Field, FieldDescription, FieldError, FieldLabel, FieldLegend, FieldSet } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { RadioGroup, RadioGroupItem } from '@/components/ui/radio-group';
import { Select, SelectContent, SelectItem, SelectTrigger, SelectValue } from '@/components/ui/select';
import { Switch } from '@/components/ui/switch';
import type { AnyDefinition, Field as Connector, Form, Path, PathOf } from 'formchart';
import { useControl, useWidget, type Control, type ControlOptions, type Widget } from 'formchart/react';
import { useId, type ComponentProps, type ReactNode } from 'react';

interface Props<D extends AnyDefinition, Name> {
  form: Form<D>;
  name: Name;
  /** By default the field's own. */
  label?: ReactNode;
  description?: ReactNode;
}

type InputProps = Omit<ComponentProps<typeof Input>, 'form' | 'name' | 'type'>;

/** `offers` names the options of a field that is no choice, such as a `z.string()`. */
type ChoiceProps<D extends AnyDefinition> = Props<D, Path<D>> & {
  offers?: readonly { value: string; label: string }[];
};

/** The description, the message, and the two sides of a conflict. */
function Notes<D extends AnyDefinition>(
  props: Props<D, unknown> & {
    view: Pick<Control<unknown> | Widget<unknown>, 'id' | 'path' | 'conflict' | 'message' | 'messageProps'>;
  },
) {
  const { id, path, conflict, message, messageProps } = props.view;
  return (
    <>
      {props.description && <FieldDescription id={`${id}-hint`}>{props.description}</FieldDescription>}
      <FieldError id={messageProps.id}>{message}</FieldError>
      {conflict && (
        <FieldDescription>
          <button type="button" onClick={() => props.form.resolve(path, 'mine')}>
            Keep mine
          </button>{' '}
          <button type="button" onClick={() => props.form.resolve(path, 'theirs')}>
            Take theirs
          </button>
        </FieldDescription>
      )}
    </>
  );
}

function useIds(description: ReactNode) {
  const id = useId();
  return { id, describedBy: description ? `${id}-hint` : undefined };
}

function InputField<D extends AnyDefinition, Value>(
  props: Props<D, unknown> & InputProps & { field: Connector<Value>; type?: ControlOptions<Value>['type'] },
) {
  const { form, name, label, description, field, type, ...input } = props;
  const view = useControl(field, { type, ...useIds(description) });
  return (
    <Field data-invalid={!!view.error}>
      <FieldLabel htmlFor={view.id}>{label ?? view.label}</FieldLabel>
      <Input {...input} {...view.controlProps} />
      <Notes {...{ form, name, description, view }} />
    </Field>
  );
}

export function TextField<D extends AnyDefinition>(
  props: Props<D, PathOf<D, string>> & InputProps & { type?: 'email' | 'password' | 'search' | 'tel' | 'url' },
) {
  return <InputField {...props} field={props.form.field(props.name)} />;
}

export function NumberField<D extends AnyDefinition>(props: Props<D, PathOf<D, number | null>> & InputProps) {
  return <InputField inputMode="decimal" {...props} field={props.form.field(props.name)} />;
}

export function DateField<D extends AnyDefinition>(props: Props<D, PathOf<D, string | null>> & InputProps) {
  return <InputField {...props} type="date" field={props.form.field(props.name)} />;
}

function ToggleField<D extends AnyDefinition>(
  props: Props<D, PathOf<D, boolean>> & { as: typeof Checkbox | typeof Switch },
) {
  const view = useWidget(props.form.field(props.name), useIds(props.description));
  const { id, name, ref, value, readonly, onChange, onBlur, ariaProps } = view;
  return (
    <Field orientation="horizontal" data-invalid={!!view.error}>
      <props.as
        {...{ id, name, ref, onBlur }}
        {...ariaProps}
        checked={value}
        disabled={readonly}
        onCheckedChange={(checked: unknown) => onChange(checked === true)}
      />
      <FieldLabel htmlFor={id}>{props.label ?? view.label}</FieldLabel>
      <Notes {...props} view={view} />
    </Field>
  );
}

export const CheckboxField = <D extends AnyDefinition>(props: Props<D, PathOf<D, boolean>>) => (
  <ToggleField {...props} as={Checkbox} />
);

export const SwitchField = <D extends AnyDefinition>(props: Props<D, PathOf<D, boolean>>) => (
  <ToggleField {...props} as={Switch} />
);

function useChoice<D extends AnyDefinition>({ form, name, description, offers }: ChoiceProps<D>) {
  const view = useWidget(form.field(name) as Connector<string>, { offers, ...useIds(description) });
  // Radix also tells of an empty value when its options are yet to mount, which nobody chose.
  const onValueChange = (key: unknown) => key && view.onChange(String(key));
  return { view, root: { name: view.name, value: view.selectedKey, disabled: view.readonly, onValueChange } };
}

export function SelectField<D extends AnyDefinition>(props: ChoiceProps<D> & { placeholder?: string }) {
  const { view, root } = useChoice(props);
  const { placeholder = 'Choose…' } = props;
  return (
    <Field data-invalid={!!view.error}>
      <FieldLabel htmlFor={view.id}>{props.label ?? view.label}</FieldLabel>
      <Select {...root}>
        <SelectTrigger id={view.id} ref={view.ref} onBlur={view.onBlur} {...view.ariaProps}>
          <SelectValue placeholder={placeholder}>
            {view.offers.find(({ selected }) => selected)?.label ?? placeholder}
          </SelectValue>
        </SelectTrigger>
        <SelectContent>
          {view.offers.map(({ key, label }) => (
            <SelectItem key={key} value={key}>
              {label}
            </SelectItem>
          ))}
        </SelectContent>
      </Select>
      <Notes {...props} view={view} />
    </Field>
  );
}

export function RadioGroupField<D extends AnyDefinition>(props: ChoiceProps<D>) {
  const { view, root } = useChoice(props);
  return (
    <FieldSet data-invalid={!!view.error}>
      <FieldLegend id={`${view.id}-label`}>{props.label ?? view.label}</FieldLegend>
      <RadioGroup
        {...root}
        {...view.ariaProps}
        aria-labelledby={`${view.id}-label`}
        ref={view.ref}
        onBlur={view.onBlur}
      >
        {view.offers.map(({ key, label }, index) => (
          <Field key={key} orientation="horizontal">
            <RadioGroupItem id={`${view.id}-${index}`} value={key} />
            <FieldLabel htmlFor={`${view.id}-${index}`}>{label}</FieldLabel>
          </Field>
        ))}
      </RadioGroup>
      <Notes {...props} view={view} />
    </FieldSet>
  );
}
