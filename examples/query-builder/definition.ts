import { choice, date, defineForm, group, lazy, list, number, required, text, variant } from 'formchart';

/** What a book can be asked about. The kind decides which operators and which value field a condition has. */
export const PROPERTIES = {
  title: { label: 'Title', kind: 'text' },
  genre: { label: 'Genre', kind: 'text' },
  price: { label: 'Price', kind: 'number' },
  pages: { label: 'Pages', kind: 'number' },
  published: { label: 'Published', kind: 'date' },
} as const;

/** The name of a book's property. */
export type Property = keyof typeof PROPERTIES;

const OPERATORS = {
  text: ['contains', 'is', 'is not'],
  number: ['is below', 'is above', 'is', 'is not'],
  date: ['is before', 'is after', 'is', 'is not'],
} as const;

/** How a condition compares a property with its value. */
export type Operator = (typeof OPERATORS)[keyof typeof OPERATORS][number];

const kindOf = (property: Property | null) => PROPERTIES[property ?? 'title'].kind;

/** One comparison. Only the value field of its property's kind is active. */
export const condition = defineForm('condition', {
  property: choice(Object.keys(PROPERTIES) as Property[], {
    initial: 'title',
    optionLabel: (property) => PROPERTIES[property].label,
    rules: [required()],
  }),
  operator: choice([] as Operator[], { initial: 'contains', rules: [required('Choose an operator.')] }),
  text: text({ label: 'Value', rules: [required()] }),
  number: number({ label: 'Value', rules: [required()] }),
  date: date({ label: 'Value', rules: [required()] }),
})
  .options('operator', ({ values }) => OPERATORS[kindOf(values.property)])
  .activeWhen('text', ({ values }) => kindOf(values.property) === 'text')
  .activeWhen('number', ({ values }) => kindOf(values.property) === 'number')
  .activeWhen('date', ({ values }) => kindOf(values.property) === 'date');

/** A row of a group: a condition, or another group. */
export const term = variant(
  'type',
  { condition: group(condition), group: lazy(() => query) },
  { initial: { type: 'condition' } },
);

/** Terms that are joined by "and" or by "or". It contains itself through `term`. */
export const query = defineForm('query', {
  join: choice(['and', 'or'], {
    label: 'Match',
    initial: 'and',
    optionLabel: (join) => (join === 'and' ? 'all of these (and)' : 'any of these (or)'),
    rules: [required()],
  }),
  terms: list(term, { rules: [required('A group needs at least one condition.')] }),
});
