import {
  boolean,
  choice,
  choices,
  dateTime,
  defineForm,
  email,
  max,
  maxLength,
  min,
  number,
  range,
  required,
  text,
} from 'formchart';

/** The page and the server must read text in the same locale. */
export const LOCALE = 'en-GB';

const trim = (typed: string) => typed.trim();

/** A place at a conference. */
export const registration = defineForm('registration', {
  name: text({ clean: trim, rules: [required(), maxLength(80)] }),
  email: text({ clean: trim, rules: [required(), email()] }),
  arrival: dateTime({ rules: [required(), range('2031-05-12T08:00', '2031-05-14T12:00')] }),
  donation: number({ decimals: 2, format: { style: 'currency', currency: 'EUR' }, rules: [min(0), max(5000)] }),
  ticket: choice(['Standard', 'Student', 'Speaker'], { rules: [required('Choose a ticket.')] }),
  workshops: choices(['Statecharts', 'Accessibility', 'Testing'], {
    rules: [maxLength(2, 'Choose two workshops at most.')],
  }),
  notes: text({ rules: [maxLength(500)] }),
  conduct: boolean({
    label: 'I accept the code of conduct',
    rules: [required('Accept the code of conduct to take part.')],
  }),
});
