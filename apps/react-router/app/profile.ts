import { defineForm, integer, range, required, text } from 'formchart';

export const profile = defineForm('profile', {
  name: text({ rules: [required()] }),
  age: integer({ rules: [range(18, 120)] }),
});
