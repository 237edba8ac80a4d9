// What was added since the release. It is worked into generated fields afterwards, so that test/compat can do without.
import { patternsOf, type Blueprint, type Part } from './blueprint.js';
import type { Random } from './random.js';

const mapFields = (fields: Blueprint['fields'], map: (part: Part) => Part) =>
  Object.fromEntries(Object.entries(fields).map(([name, part]) => [name, name === 'id' ? part : map(part)]));

export function withNewShapes(random: Random, fields: Blueprint['fields']): Omit<Blueprint, 'behaviours'> {
  function reshape(part: Part): Part {
    if (part.item) return { ...part, item: reshape(part.item) };
    if (part.fields) return { ...part, fields: mapFields(part.fields, reshape) };
    if (part.kind === 'date' && random.oneIn(2)) return { ...part, kind: 'dateTime' };
    return part.kind === 'number' && random.oneIn(2) ? { ...part, rounded: true } : part;
  }
  return { fields: mapFields(fields, reshape) };
}

/** The names of the additions that a blueprint uses. */
export function newShapesIn(blueprint: Blueprint): string[] {
  const parts = [...patternsOf(blueprint).values()];
  const uses = {
    dateTime: parts.some(({ kind }) => kind === 'dateTime'),
    decimals: parts.some(({ rounded }) => rounded),
  };
  return Object.keys(uses).filter((name) => uses[name]);
}
