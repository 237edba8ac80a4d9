// Radix components need JavaScript, so each has a native control beside it for a browser that has none.
import type { Field } from 'formchart';
import { useControl, useWidget, type Widget } from 'formchart/react';
import { Checkbox, RadioGroup, Select, Switch } from 'radix-ui';
import type { ReactNode } from 'react';

export function TextField({ field, type }: { field: Field<string>; type?: 'email' }) {
  const { id, label, message, controlProps, messageProps } = useControl(field, { type });
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input {...controlProps} />
      <p {...messageProps}>{message}</p>
    </div>
  );
}

function NativeSelect<Value>({ widget }: { widget: Widget<Value> }) {
  return (
    <noscript>
      <select name={widget.name} defaultValue={widget.selectedKey} aria-label={widget.label} {...widget.ariaProps}>
        <option value="">Choose…</option>
        {widget.offers.map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      </select>
    </noscript>
  );
}

/** What is around a checkbox or a switch. */
function Flag({ widget, children }: { widget: Widget<boolean>; children: ReactNode }) {
  const { id, name, label, value, message, ariaProps, messageProps } = widget;
  return (
    <div className="field flag">
      {children}
      <noscript>
        <input type="checkbox" name={name} defaultChecked={value} aria-label={label} {...ariaProps} />
      </noscript>
      <label htmlFor={id}>{label}</label>
      <p {...messageProps}>{message}</p>
    </div>
  );
}

/** Radix's checkbox and switch take the same props. */
function flagProps({ id, ref, value, onChange, onBlur, ariaProps }: Widget<boolean>) {
  return { id, ref, checked: value, onCheckedChange: onChange, onBlur, ...ariaProps };
}

export function SelectField<Value>({ field }: { field: Field<Value> }) {
  const widget = useWidget(field);
  const { id, label, message, offers, selectedKey, onChange, onBlur, ref, ariaProps, messageProps } = widget;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Select.Root value={selectedKey} onValueChange={onChange}>
        <Select.Trigger id={id} ref={ref} onBlur={onBlur} {...ariaProps} className="select">
          <Select.Value placeholder="Choose…" />
          <Select.Icon />
        </Select.Trigger>
        <Select.Portal>
          <Select.Content position="popper" className="options">
            {offers.map(({ key, label }) => (
              <Select.Item key={key} value={key}>
                <Select.ItemText>{label}</Select.ItemText>
              </Select.Item>
            ))}
          </Select.Content>
        </Select.Portal>
      </Select.Root>
      <NativeSelect widget={widget} />
      <p {...messageProps}>{message}</p>
    </div>
  );
}

export function RadioField<Value>({ field }: { field: Field<Value> }) {
  const widget = useWidget(field);
  const { id, label, message, offers, selectedKey, onChange, onBlur, ref, ariaProps, messageProps } = widget;
  return (
    <div className="field">
      <span id={`${id}-label`}>{label}</span>
      <RadioGroup.Root
        id={id}
        ref={ref}
        value={selectedKey}
        onValueChange={onChange}
        onBlur={onBlur}
        aria-labelledby={`${id}-label`}
        {...ariaProps}
        className="radios"
      >
        {offers.map(({ key, label }) => (
          <label key={key}>
            <RadioGroup.Item value={key} className="radio" />
            {label}
          </label>
        ))}
      </RadioGroup.Root>
      <NativeSelect widget={widget} />
      <p {...messageProps}>{message}</p>
    </div>
  );
}

export function CheckboxField({ field }: { field: Field<boolean> }) {
  const widget = useWidget(field);
  return (
    <Flag widget={widget}>
      <Checkbox.Root {...flagProps(widget)} className="checkbox">
        <Checkbox.Indicator>✓</Checkbox.Indicator>
      </Checkbox.Root>
    </Flag>
  );
}

export function SwitchField({ field }: { field: Field<boolean> }) {
  const widget = useWidget(field);
  return (
    <Flag widget={widget}>
      <Switch.Root {...flagProps(widget)} className="switch">
        <Switch.Thumb />
      </Switch.Root>
    </Flag>
  );
}
