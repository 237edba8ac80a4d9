import { defineForm, min, number } from 'formchart';

const tooCold = { message: 'That is below absolute zero.' };
const rounded = (degrees: number) => Math.round(degrees * 100) / 100;

/** Two fields that write each other. A hook cannot overwrite the field that was set, so they settle at once. */
export const temperature = defineForm('temperature', {
  celsius: number({ label: 'Celsius', initial: 20, rules: [min(-273.15, tooCold)] }),
  fahrenheit: number({ label: 'Fahrenheit', initial: 68, rules: [min(-459.67, tooCold)] }),
})
  .onChange('celsius', ({ value, draft }) => {
    draft.fahrenheit = value === null ? null : rounded(value * 1.8 + 32);
  })
  .onChange('fahrenheit', ({ value, draft }) => {
    draft.celsius = value === null ? null : rounded((value - 32) / 1.8);
  });
