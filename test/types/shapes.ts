// Checked by the compiler alone. A line after @ts-expect-error must not compile.
import { choice, createForm, defineForm, group, integer, lazy, list, record, required, text, variant } from 'formchart';
import type { Field, Form, Output, Values } from 'formchart';
import { expectTypeOf } from 'vitest';

const entry = group({ title: text(), rank: integer({ rules: [required()] }), entries: list(lazy(() => entry)) });
const menu = defineForm('menu', { top: entry }).rule('top.entries.*.entries.*.title', (title) => title.trim());

type Entry = Values<typeof entry>;
expectTypeOf<Entry['entries'][0]['entries'][0]['rank']>().toEqualTypeOf<number | null>();
expectTypeOf<Output<typeof menu>['top']['entries'][0]['entries'][0]['rank']>().toEqualTypeOf<number>();

const form = createForm(menu, { values: { top: { entries: [{ entries: [{ title: 'Deep' }] }] } } });
expectTypeOf(form.field('top.entries.0.entries.1.entries.2.rank')).toEqualTypeOf<Field<number | null>>();
expectTypeOf(form.field('top.entries').push().field('entries').at(0).field('title')).toEqualTypeOf<Field<string>>();
expectTypeOf(form.field((f) => f.top.entries.at(0).entries.at(0).title)).toEqualTypeOf<Field<string>>();
// @ts-expect-error: a value of the wrong type, far down
createForm(menu, { values: { top: { entries: [{ entries: [{ title: 1 }] }] } } });
// @ts-expect-error: no such field, far down
form.field('top.entries.0.entries.0.titel').get();

// A definition that contains itself, with a rule of its own.
const node = defineForm('node', { name: text(), nodes: list(lazy(() => node)) }).rule('name', required());
expectTypeOf(createForm(node).field('nodes.0.nodes.0.name')).toEqualTypeOf<Field<string>>();

const term = variant('type', {
  test: group({ field: text() }),
  all: group({ join: choice(['and', 'or']), terms: list(lazy(() => term)) }),
});
expectTypeOf(createForm(defineForm('query', { term })).field('term.all.terms.0.all.terms.0.test.field')).toEqualTypeOf<
  Field<string>
>();

const env = defineForm('env', { ports: record(integer({ rules: [required()] }), { key: text({ label: 'Name' }) }) });
expectTypeOf<Values<typeof env>>().toEqualTypeOf<{ ports: { key: string; value: number | null }[] }>();
expectTypeOf<Output<typeof env>['ports']>().toEqualTypeOf<{ [key: string]: number }>();
const ports = createForm(env, { values: { ports: { http: 80 } }, labels: { 'ports.*.value': 'Port' } });
expectTypeOf(ports.field('ports.0.value')).toEqualTypeOf<Field<number | null>>();
ports.field('ports').push({ key: 'ssh', value: 22 });
// @ts-expect-error: a value of the wrong type
createForm(env, { values: { ports: { http: '80' } } });

expectTypeOf(ports.redefine(menu)).toEqualTypeOf<Form<typeof menu>>();
defineForm('open', { id: text(), inner: group({}, { unknownKeys: 'refuse' }) }, { unknownKeys: 'keep' });
// @ts-expect-error: no such way
defineForm('open', {}, { unknownKeys: 'allow' });
choice(['a'], { optionLabel: (option, { locale }) => option.toLocaleUpperCase(locale) });
