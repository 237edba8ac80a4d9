// Shrinking a blueprint.
import { patternsOf, type Behaviour, type Blueprint, type Part } from './blueprint.js';

function* smallerParts(part: Part): Generator<Part> {
  for (const key of [
    'required',
    'limited',
    'trimmed',
    'rounded',
    'initial',
    'mounted',
    'keyed',
    'tree',
    'lazy',
    'record',
    'unknownKeys',
  ] as const) {
    const { [key]: set, ...rest } = part;
    if (set) yield rest;
  }
  for (const item of part.item ? smallerParts(part.item) : []) {
    if (!part.record || item.fields!.key!.required) yield { ...part, item };
  }
  for (const [name, field] of Object.entries(part.fields ?? {})) {
    const { [name]: _, ...fields } = part.fields!;
    if (Object.keys(fields).length && !/^(id|key|value)$/.test(name)) yield { ...part, fields };
    for (const smaller of smallerParts(field)) yield { ...part, fields: { ...part.fields, [name]: smaller } };
  }
}

/** The blueprints that have one thing less. */
export function* smaller(blueprint: Blueprint): Generator<Blueprint> {
  const { fields, behaviours, labels } = blueprint;
  if (labels) yield { fields, behaviours };
  for (const at of behaviours.keys()) yield { ...blueprint, behaviours: behaviours.toSpliced(at, 1) };
  for (const part of smallerParts({ kind: 'group', fields })) {
    const patterns = patternsOf({ fields: part.fields! });
    const fits = ({ on, reads, writes }: Behaviour) => [on, ...reads, writes ?? on].every((one) => patterns.has(one));
    if (behaviours.every(fits) && Object.keys(labels ?? {}).every((one) => patterns.has(one)))
      yield { ...blueprint, fields: part.fields! };
  }
}

/** Plain data with one key or one item less, at any depth. */
export function* smallerData(data): Generator {
  if (typeof data !== 'object' || data === null) return;
  const isList = Array.isArray(data);
  for (const key of Object.keys(data)) {
    const { [key]: _, ...rest } = data;
    yield isList ? Object.values(rest) : rest;
  }
  for (const key of Object.keys(data)) {
    for (const inner of smallerData(data[key])) yield isList ? data.with(+key, inner) : { ...data, [key]: inner };
  }
}
