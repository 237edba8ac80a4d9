// From a blueprint to a definition.
import * as workingTree from 'formchart';
import {
  hashUnordered,
  join,
  OPTIONS,
  optionsFor,
  originOf,
  patternsOf,
  roll,
  scopeOf,
  stepsOf,
  valueFor,
  verdictFor,
} from './blueprint.js';
import type { Behaviour, Blueprint, Part } from './blueprint.js';

/** What the generated callbacks throw on purpose. */
export class Planned extends Error {}

/** The library to define a form with, and how its async callbacks give their answers. */
export interface Tools {
  formchart: typeof workingTree;
  answer: (work: () => unknown, call: { behaviour: Behaviour; given: unknown[] }) => unknown;
}

const beneath = (pattern: string, outer: string) => stepsOf(pattern).slice(stepsOf(outer).length);

const dig = (value, [step, ...rest]: string[]) =>
  step === undefined ? value : step === '*' ? value.map((row) => dig(row, rest)) : dig(value[step], rest);

function put(holder, [step, ...rest]: string[], value: unknown) {
  const name = step === '*' ? 0 : step!;
  if (holder?.[name] === undefined) return;
  if (rest.length) put(holder[name], rest, value);
  else holder[name] = value;
}

function attach(definition, blueprint: Blueprint, behaviour: Behaviour, { formchart, answer }: Tools) {
  const { kind, on, later, writes, salt } = behaviour;
  const parts = patternsOf(blueprint);
  const scope = scopeOf(blueprint, behaviour);
  const pattern = beneath(on, scope).join('.');
  const origins = new Map(behaviour.reads.map((read) => [read, originOf(behaviour, scope, read)]));
  function rolled(context, own?: unknown) {
    const read = (one: string) =>
      dig(origins.get(one) === scope ? context.values : context.parent, beneath(one, origins.get(one)!));
    const result = roll(behaviour, read, own);
    if (behaviour.throws && result % 5 === 0) throw new Planned('Planned.');
    return result;
  }
  function timed(work, how = later) {
    const ask = (...given) => answer(() => work(...given), { behaviour, given });
    if (how === 'async') return async (...given) => ask(...given);
    return how ? (...given) => Promise.resolve(ask(...given)) : work;
  }
  switch (kind) {
    case 'rule':
      return definition.rule(pattern, (value, context) => verdictFor(rolled(context, value)));
    case 'async':
      return definition.asyncRule(
        pattern,
        timed((value, context) => verdictFor(rolled(context, value)), 'async'),
        behaviour.options,
      );
    case 'schema': {
      const validate = timed((value) =>
        hashUnordered(value, salt) % 7 ? { value } : { issues: [{ message: `Schema ${hashUnordered(value)}` }] },
      );
      const standard = { '~standard': { version: 1, vendor: 'test', validate } };
      return pattern ? definition.rule(pattern, formchart.schema(standard as never)) : definition.schema(standard);
    }
    case 'compute':
      return definition.compute(pattern, (context) => valueFor(parts.get(on)!, rolled(context)));
    case 'active':
      return definition.activeWhen(pattern, (context) => rolled(context) % 3 > 0);
    case 'readonly':
      return definition.readonlyWhen(pattern, (context) => rolled(context) % 3 === 0);
    case 'options':
      return definition.options(
        pattern,
        timed((context) => optionsFor(rolled(context))),
      );
    case 'changing':
      return definition.onChanging(pattern, (context) => (rolled(context, context.value) % 4 ? undefined : 'No.'));
    case 'change':
      return definition.onChange(pattern, (context) =>
        put(context.draft, beneath(writes!, scope), valueFor(parts.get(writes!)!, rolled(context, context.value))),
      );
  }
}

export function define(blueprint: Blueprint, tools: Tools = { formchart: workingTree, answer: (work) => work() }) {
  const { formchart } = tools;
  const fieldsOf = (fields: Record<string, Part>, at: string) =>
    Object.fromEntries(Object.entries(fields).map(([name, part]) => [name, declare(part, join(at, name))]));
  const definitionOf = (fields: object, at: string, ...options: object[]) =>
    blueprint.behaviours
      .filter((behaviour) => scopeOf(blueprint, behaviour) === at)
      .reduce(
        (made, behaviour) => attach(made, blueprint, behaviour, tools),
        formchart.defineForm('generated', fields as never, ...options),
      );

  function groupOf({ fields, mounted, tree, unknownKeys }: Part, at: string) {
    const options = unknownKeys ? [{ unknownKeys }] : [];
    const all = { ...fieldsOf(fields!, at), ...(tree && { sub: formchart.list(formchart.lazy(() => made)) }) };
    const made = mounted ? formchart.group(definitionOf(all, at, ...options)) : formchart.group(all, ...options);
    return made;
  }

  function declare(part: Part, at: string) {
    const field = fieldOf(part, at);
    return part.lazy ? formchart.lazy(() => field) : field;
  }

  function fieldOf(part: Part, at: string) {
    const { kind } = part;
    const limit = { text: formchart.maxLength(2), list: formchart.maxLength(2), integer: formchart.max(2) }[kind];
    const options = {
      rules: [part.required && formchart.required(), part.limited && limit].filter(Boolean),
      ...(part.initial && { initial: valueFor(part, 2) }),
      ...(part.trimmed && kind === 'text' && { clean: (text: string) => text.trim() }),
      ...(part.rounded && { decimals: 1 }),
      ...(part.keyed && { key: 'id' }),
    } as never;
    if (part.record) return formchart.record(declare(part.item!.fields!.value!, join(at, '*.value')), options);
    if (kind === 'list') return formchart.list(declare(part.item!, join(at, '*')), options);
    if (kind === 'variant') return formchart.variant('tag', fieldsOf(part.fields!, at));
    if (kind === 'group') return groupOf(part, at);
    return kind === 'choice' || kind === 'choices' ? formchart[kind](OPTIONS, options) : formchart[kind](options);
  }
  return definitionOf(fieldsOf(blueprint.fields, ''), '');
}
