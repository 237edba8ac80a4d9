import {
  createForm,
  date,
  dateTime,
  defineForm,
  firstOf,
  integer,
  max,
  min,
  number,
  oneOf,
  range,
  step,
  time,
} from 'formchart';
import { expect, test } from 'vitest';

test.each([
  [integer({ rules: [range(1, 100)] }), '12'],
  [integer({ format: { useGrouping: false }, rules: [range(1900, 2100)] }), '1900'],
  [integer({ rules: [firstOf(min(0), max(9))] }), '1'],
  [integer({ rules: [oneOf([8, 16])] }), '8'],
  [integer({ rules: [max(0, { when: () => false })] }), '12,345'],
  [number({ rules: [step(0.25), max(10)] }), '0.5'],
  [number({ format: { style: 'percent' }, rules: [range(0, 1)] }), '12.3'],
  [date({ rules: [min('2031-03-04')] }), '04/03/2031'],
  [time({ rules: [range('08:00', '12:00')] }), '8:00'],
  [dateTime({ rules: [max('2020-01-31')] }), '31/01/2020, 14:30'],
])('the example in a message is one that field %# accepts', (spec, example) => {
  const field = createForm(defineForm('f', { spec }), { locale: 'en-GB' }).field('spec');
  field.input('?');
  expect(field.get().issues[0].message).toMatch(new RegExp(`such as 0?${example}\\.$`));
  field.input(example);
  expect(field.get().issues).toEqual([]);
});
