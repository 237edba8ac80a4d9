import { defineForm, email, maxLength, minLength, required, text } from 'formchart';

/** A message to a help desk. */
export const ticket = defineForm('ticket', {
  email: text({ label: 'Your email', clean: (typed) => typed.trim(), rules: [required(), email()] }),
  subject: text({ label: 'Subject', rules: [required(), maxLength(60)] }),
  message: text({ label: 'Message', rules: [required(), minLength(10)] }),
});
