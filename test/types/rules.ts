import { type } from 'arktype';
import {
  boolean,
  choice,
  choices,
  date,
  defineForm,
  email,
  file,
  fileSize,
  fileType,
  firstOf,
  greaterThan,
  group,
  integer,
  list,
  max,
  min,
  minLength,
  noneOf,
  number,
  oneOf,
  range,
  required,
  rule,
  rulesFrom,
  sameAs,
  schema,
  step,
  text,
  time,
  uniqueBy,
  type AllMessages,
  type Messages,
  type Output,
} from 'formchart';
import { de } from 'formchart/locales/de';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

// Rules fit the kinds that they are for.
text({ rules: [required(), email(), minLength(2), oneOf(['a', 'b']), sameAs('other')] });
number({ rules: [required(), min(1), range(1, 5), step(0.5), noneOf([3]), greaterThan('other')] });
date({ rules: [range('2020-01-01', '2030-01-01')] });
time({ rules: [max('17:00')] });
file({ rules: [fileType(['.pdf']), fileSize(1000)] });
choice(['a', 'b', 'c'], { rules: [oneOf(['a'])] });
choices(['a', 'b', 'c'], { rules: [minLength(2), noneOf(['a'])] });
list(group({ name: text() }), { rules: [minLength(1), uniqueBy('name')] });

// @ts-expect-error -- text has no numeric bound
text({ rules: [min(5)] });
// @ts-expect-error -- a number is no address
number({ rules: [email()] });
// @ts-expect-error -- a number has no length
number({ rules: [minLength(1)] });
// @ts-expect-error -- a date's bound is a string
date({ rules: [max(5)] });
// @ts-expect-error -- the bounds differ in kind
range(1, '2020-01-01');
// @ts-expect-error -- the list holds no numbers
number({ rules: [oneOf(['a'])] });
// @ts-expect-error -- text is no file
text({ rules: [fileSize(1)] });
// @ts-expect-error -- the rows have no such field
list(group({ name: text() }), { rules: [uniqueBy('nmae')] });
// @ts-expect-error -- firstOf is as strict as its rules
number({ rules: [firstOf(required(), email())] });
// @ts-expect-error -- and so is rule
number({ rules: [rule(email())] });

// Callbacks are typed by where the rule is put.
const base = defineForm('base', { name: text(), again: text(), age: integer(), adult: boolean() }).services<{
  taken: string[];
}>();

base.rule('name', required({ when: ({ values }) => expectTypeOf(values.adult).toEqualTypeOf<boolean>() }));
base.rule('age', min(18, { when: ({ parent }) => parent.adult }));
base.rule(
  'name',
  noneOf(({ services }) => services.taken),
);
base.rule('again', sameAs('name', { when: ({ values }) => values.adult }));
base.rule(
  'age',
  rule((age, { values }) => (age !== null && age > values.name.length ? 'No.' : undefined), {
    when: ({ values }) => values.adult,
  }),
);
base.rule(
  'name',
  firstOf(required(), minLength(2, { when: ({ values }) => values.adult }), (name, { services }) =>
    services.taken.includes(name) ? 'Taken.' : undefined,
  ),
);
text({ rules: [rule((name) => (name.startsWith('x') ? 'No.' : undefined), { severity: 'warning' })] });
text({ rules: [firstOf(required(), (name) => (name.startsWith('x') ? 'No.' : undefined))] });
text({ rules: [required({ when: ({ parent }) => parent.adult === true })] });
minLength(2, { message: ({ label, min }) => `${label}: ${min.toFixed()}` });

// @ts-expect-error -- there is no such value
base.rule('name', required({ when: ({ values }) => values.typo }));
base.rule(
  'name',
  // @ts-expect-error -- there is no such service
  oneOf(({ services }) => services.typo),
);
// @ts-expect-error -- there is no such sibling
base.rule('again', sameAs('typo'));
// @ts-expect-error -- not inside firstOf either
base.rule('again', firstOf(required(), sameAs('typo')));
// @ts-expect-error -- text has no numeric bound
base.rule('name', min(5));

// A rule can be called alone.
email()('a@example.com');
sameAs('name')('a', { parent: { name: 'a' } });

// Only a required() that always blocks removes null.
export const nulls = defineForm('nulls', {
  always: number({ rules: [required({ message: 'Needed.' }), min(1)] }),
  sometimes: number({ rules: [required({ when: () => true })] }),
  warned: number({ rules: [required({ severity: 'warning' })] }),
  first: number({ rules: [firstOf(required(), min(1))] }),
  notFirst: number({ rules: [firstOf(min(1), max(2))] }),
  wrapped: number({ rules: [rule(required(), { priority: 1 })] }),
  gated: number({ rules: [rule(required(), { when: () => true })] }),
  later: number(),
}).rule('later', required());

expectTypeOf<Output<typeof nulls>>().toEqualTypeOf<{
  always: number;
  sometimes: number | null;
  warned: number | null;
  first: number;
  notFirst: number | null;
  wrapped: number;
  gated: number | null;
  later: number;
}>();

// A schema's output is the field's.
export const parsed = defineForm('parsed', {
  zod: text({ rules: [schema(z.string().transform((typed) => typed.length))] }),
  valibot: number({ rules: [required(), schema(v.pipe(v.number(), v.transform(String)))] }),
  ark: text({ rules: [schema(type("'a' | 'b'"))] }),
  coerced: text({ rules: [schema(z.coerce.number())] }),
  pair: group({ a: number() }, { rules: [schema(z.object({ a: z.number() }))] }),
});

expectTypeOf<Output<typeof parsed>>().toEqualTypeOf<{
  zod: number;
  valibot: string;
  ark: 'a' | 'b';
  coerced: number;
  pair: { a: number };
}>();

// @ts-expect-error -- the schema takes no text
text({ rules: [schema(z.number())] });
// @ts-expect-error -- a schema stands alone
firstOf(required(), schema(z.string()));
// @ts-expect-error -- a schema stands alone
rule(schema(z.string()));

// Rules from data fit any field, and promise nothing about its output.
export const stored = defineForm('stored', {
  age: number({ rules: rulesFrom('required|min:1') }),
  name: text({ rules: [required(), ...rulesFrom([{ rule: 'maxLength', args: [9], message: null }])] }),
}).rule(
  'age',
  ...rulesFrom('multipleOf:3', {
    multipleOf: (by: number) => (age: number | null) => (age && age % by ? 'No.' : undefined),
    adult: () => min(18),
  }),
);

expectTypeOf<Output<typeof stored>>().toEqualTypeOf<{ age: number | null; name: string }>();

// @ts-expect-error -- a custom entry makes a rule, and is not one
rulesFrom('odd', { odd: () => 'Odd.' });

// Messages are typed by their key.
export const messages: Messages = { ...de, minLength: ({ label, min }) => `${label}: ${min.toFixed()}` };
// @ts-expect-error -- there is no such message
export const misspelt: Messages = { requierd: 'Needed.' };

// A translation that lacks the newer keys is still complete.
declare const older: Omit<typeof de, 'decimals' | 'dateTime' | 'unknownKeys' | 'repeatedKey'>;
export const complete: Required<Messages> = older;
export interface Own extends Messages {
  readonly greeting?: string;
}
export const newer: Partial<AllMessages> = { decimals: ({ max }) => max.toFixed(), dateTime: '{example}' };

// A message may stand in for the options.
const worded = defineForm('worded', { age: integer({ rules: [required('Needed.'), min(1, 'Too low.')] }) });
expectTypeOf<Output<typeof worded>>().toEqualTypeOf<{ age: number }>();
void worded;
