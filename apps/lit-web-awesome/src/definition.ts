import { boolean, choice, choices, defineForm, group, integer, number, required, text } from 'formchart';

const COUNTRIES = [
  { code: 'fr', name: 'France' },
  { code: 'es', name: 'Spain' },
];

// The fields are not in the order of the screen, which is the one that the focus follows.
export const order = defineForm('order', {
  terms: boolean({ rules: [(agreed) => (agreed ? undefined : 'Accept the terms.')] }),
  speed: choice(['Standard', 'Express'], { rules: [required()] }),
  name: text({ rules: [required()] }),
  address: group({
    street: text({ rules: [required()] }),
    country: choice(COUNTRIES, { optionKey: ({ code }) => code, optionLabel: ({ name }) => name, rules: [required()] }),
  }),
  extras: choices(['Wrapping', 'Insurance']),
  weight: number(),
  rating: integer(),
});
