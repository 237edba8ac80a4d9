import {
  Autocomplete,
  Checkbox,
  FormControl,
  FormControlLabel,
  FormHelperText,
  MenuItem,
  TextField,
} from '@mui/material';
import { DatePicker } from '@mui/x-date-pickers';
import dayjs from 'dayjs';
import type { Field } from 'formchart';
import { useWidget } from 'formchart/react';
import { useMemo } from 'react';
import ReactSelect from 'react-select';

export function Text<Value>({ field }: { field: Field<Value> }) {
  const { id, label, text, error, message, onChange, onBlur, ref, ariaProps, messageProps } = useWidget(field);
  return (
    <TextField
      id={id}
      label={label}
      value={text}
      onChange={onChange}
      onBlur={onBlur}
      inputRef={ref}
      error={!!error}
      helperText={message ?? ' '}
      slotProps={{ htmlInput: ariaProps, formHelperText: messageProps }}
    />
  );
}

export function Select<Value>({ field }: { field: Field<Value> }) {
  const { id, name, label, offers, selectedKey, error, message, onChange, onBlur, ref, ariaProps, messageProps } =
    useWidget(field);
  return (
    <TextField
      select
      id={id}
      name={name}
      label={label}
      value={selectedKey}
      onChange={onChange}
      onBlur={onBlur}
      inputRef={ref}
      error={!!error}
      helperText={message ?? ' '}
      slotProps={{ select: { SelectDisplayProps: ariaProps }, formHelperText: messageProps }}
    >
      {offers.map(({ key, label }) => (
        <MenuItem key={key} value={key}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}

export function Search<Value>({ field }: { field: Field<Value> }) {
  const { id, label, offers, selectedKey, error, message, onChange, onBlur, ref, ariaProps, messageProps } =
    useWidget(field);
  return (
    <Autocomplete
      id={id}
      options={offers.map(({ key }) => key)}
      getOptionLabel={(key) => offers.find((offer) => offer.key === key)?.label ?? key}
      value={selectedKey || null}
      onChange={(_, key) => onChange(key)}
      onBlur={onBlur}
      renderInput={({ slotProps, ...props }) => (
        <TextField
          {...props}
          label={label}
          inputRef={ref}
          error={!!error}
          helperText={message ?? ' '}
          slotProps={{
            ...slotProps,
            htmlInput: { ...slotProps.htmlInput, ...ariaProps },
            formHelperText: messageProps,
          }}
        />
      )}
    />
  );
}

export function Tags<Option>({ field }: { field: Field<Option[]> }) {
  const { id, label, offers, error, message, onChange, onBlur, ref, ariaProps, messageProps } = useWidget(field);
  return (
    <FormControl error={!!error}>
      <ReactSelect
        isMulti
        inputId={id}
        ref={ref}
        options={offers}
        value={offers.filter(({ selected }) => selected)}
        onChange={onChange}
        onBlur={onBlur}
        placeholder={label}
        aria-label={label}
        aria-invalid={ariaProps['aria-invalid']}
        aria-errormessage={error && messageProps.id}
        styles={{
          control: (base) => ({ ...base, minHeight: 56, ...(error && { borderColor: '#d32f2f' }) }),
          placeholder: (base) => ({ ...base, color: error ? '#d32f2f' : '#666' }),
          menu: (base) => ({ ...base, zIndex: 2 }),
        }}
      />
      <FormHelperText {...messageProps}>{message ?? ' '}</FormHelperText>
    </FormControl>
  );
}

export function Day({ field }: { field: Field<string | null> }) {
  const { label, value, error, message, onChange, onBlur, ref, ariaProps, messageProps } = useWidget(field);
  const day = useMemo(() => (value ? dayjs(new Date(`${value}T00:00`)) : null), [value]);
  return (
    <DatePicker
      ref={ref}
      label={label}
      format="DD/MM/YYYY"
      value={day}
      onChange={(picked) => onChange(picked?.toDate())}
      slotProps={{
        textField: {
          onBlur,
          error: !!error,
          helperText: message ?? ' ',
          slotProps: { input: { 'aria-describedby': ariaProps['aria-describedby'] }, formHelperText: messageProps },
        },
      }}
    />
  );
}

export function Tick({ field }: { field: Field<boolean> }) {
  const { label, value, error, message, onChange, onBlur, ref, ariaProps, messageProps } = useWidget(field);
  const box = (
    <Checkbox checked={value} onChange={onChange} onBlur={onBlur} slotProps={{ input: { ref, ...ariaProps } }} />
  );
  return (
    <FormControl error={!!error}>
      <FormControlLabel label={label} control={box} />
      <FormHelperText {...messageProps}>{message ?? ' '}</FormHelperText>
    </FormControl>
  );
}
