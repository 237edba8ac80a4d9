import { boolean, choice, defineForm, integer, maxLength, range, required, text } from 'formchart';

/** A user's settings. */
export const settings = defineForm('settings', {
  displayName: text({ label: 'Display name', clean: (typed) => typed.trim(), rules: [required(), maxLength(30)] }),
  pageSize: integer({ label: 'Rows per page', rules: [required(), range(10, 200)] }),
  digest: choice(['Daily', 'Weekly', 'Never'], { label: 'Email digest', rules: [required()] }),
  sounds: boolean({ label: 'Play sounds' }),
});
