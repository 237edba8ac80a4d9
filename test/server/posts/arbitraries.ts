// Planned forms, with the values that a person gave them.
import * as fc from 'fast-check';
import { OPTIONS } from './plan.js';

const LOCALES =
  'en-US en-GB en-IN de-DE de-CH de-AT fr-FR fr-CA es-ES pt-BR it-IT nl-NL sv-SE fi-FI pl-PL ru-RU tr-TR ar-EG he-IL fa-IR hi-IN bn-BD th-TH vi-VN ja-JP ko-KR zh-CN zh-TW'.split(
    ' ',
  );
const NAMES = ['a', 'b.c', 'd e', 'é', '0', 'x&y=z', 'q"r', '100%', 'back\\slash', 'constructor', 'length'];

const prose = fc.string({ unit: fc.constantFrom(...'a1 \n\t&=+%"\'\\é🦊\u2028', '%22', '--'), maxLength: 8 });
const moment = fc
  .date({ min: new Date('1000-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true })
  .map((one) => one.toISOString());
// A control leaves out seconds of zero.
const clock = fc
  .tuple(moment, fc.boolean())
  .map(([one, seconds]) => one.slice(0, seconds ? 19 : 16).replace(/(:\d\d):00$/, '$1'));
const upload = fc.record({ name: fc.constantFrom('a.txt', 'é "b".png', 'c;d=e'), content: prose });
const blankOr = (values) => fc.option(values, { freq: 6 });
const planned = (field, values) => fc.constant({ field, values });

const typed = fc.oneof(
  planned({ kind: 'text' }, prose),
  planned({ kind: 'integer' }, blankOr(fc.maxSafeInteger())),
  planned(
    { kind: 'number' },
    blankOr(
      fc.oneof(
        fc.integer().map((n) => n / 1000),
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
      ),
    ),
  ),
  planned({ kind: 'number', format: 'money' }, blankOr(fc.integer().map((n) => n / 100))),
  planned({ kind: 'number', format: 'percent' }, blankOr(fc.integer().map((n) => n / 10_000))),
  planned({ kind: 'date' }, blankOr(moment.map((one) => one.slice(0, 10)))),
  planned({ kind: 'date', format: 'long' }, blankOr(moment.map((one) => one.slice(0, 10)))),
  planned({ kind: 'time' }, blankOr(clock.map((one) => one.slice(11)))),
  planned({ kind: 'dateTime' }, blankOr(clock)),
);

const picked = fc.constantFrom(
  ...['alone', 'hiddenFirst', 'hiddenLast'].map((control) => ({
    field: { kind: 'boolean', control },
    values: fc.boolean(),
  })),
  ...['boxes', 'select'].flatMap((control) => [
    { field: { kind: 'choice', control }, values: blankOr(fc.constantFrom(...OPTIONS)) },
    { field: { kind: 'choices', control }, values: fc.subarray(OPTIONS) },
  ]),
);

const groupOf = (members) => ({
  field: { kind: 'group', fields: members.map(([name, { field }]) => [name, field]) },
  values: fc
    .tuple(...members.map(([, { values }]) => values))
    .map((all) => Object.fromEntries(all.map((value, at) => [members[at][0], value]))),
});

const listOf = ({ field, values }, repeats = false) => ({
  field: { kind: 'list', item: field, repeats },
  values: fc.array(values, { maxLength: 3 }),
});

function formsFor(encoding) {
  // Only a multipart post carries files.
  const hasFiles = encoding === 'multipart';
  const files = fc.constantFrom(
    { field: { kind: 'file' }, values: hasFiles ? blankOr(upload) : fc.constant(null) },
    { field: { kind: 'list', item: { kind: 'file' } }, values: fc.array(upload, { maxLength: hasFiles ? 3 : 0 }) },
  );
  // A row that posts nothing at all cannot be told from no row, so each has its id.
  const id = { field: { kind: 'integer' }, values: fc.nat(9) };
  return fc.letrec((tie) => ({
    group: fc
      .uniqueArray(fc.tuple(fc.constantFrom(...NAMES), tie('field')), {
        minLength: 1,
        maxLength: 5,
        selector: ([name]) => name,
      })
      .map(groupOf),
    field: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: typed },
      { weight: 3, arbitrary: picked },
      files,
      fc.tuple(typed, fc.boolean()).map(([item, repeats]) => listOf(item, repeats)),
      tie('field').map((item) =>
        listOf(
          groupOf([
            ['id', id],
            ['item', item],
          ]),
        ),
      ),
      tie('group'),
    ),
  })).group;
}

/** A form, its values, and how a page shows and posts them. */
export const posts = fc.constantFrom('urlencoded', 'multipart', 'get').chain((encoding) =>
  formsFor(encoding).chain(({ field, values }) =>
    fc.record({
      root: fc.constant(field),
      values,
      encoding: fc.constant(encoding),
      locale: fc.constantFrom(...LOCALES),
      naming: fc.constantFrom('dots', 'brackets', 'mixed'),
      native: fc.boolean(),
    }),
  ),
);
