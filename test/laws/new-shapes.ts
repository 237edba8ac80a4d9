// What was added since the release. It is worked into generated fields afterwards, so that test/compat can do without.
import { parentOf, patternsOf, stepsOf, within, type Blueprint, type Part } from './blueprint.js';
import type { Random } from './random.js';

const mapFields = (fields: Blueprint['fields'], map: (part: Part) => Part) =>
  Object.fromEntries(Object.entries(fields).map(([name, part]) => [name, name === 'id' ? part : map(part)]));

const asRecord = (list: Part, value: Part): Part => ({
  ...list,
  record: true,
  item: { kind: 'group', fields: { key: { kind: 'text', required: true }, value } },
});

export function withNewShapes(random: Random, given: Blueprint['fields']): Omit<Blueprint, 'behaviours'> {
  let hasTree = false;
  function reshapeGroup(part: Part): Part {
    const tree = !hasTree && random.oneIn(4);
    hasTree ||= tree;
    return {
      ...part,
      ...(tree && { tree }),
      ...(tree && random.oneIn(2) && { mounted: true }),
      ...(random.oneIn(5) && { unknownKeys: random.pick(['keep', 'keep', 'refuse'] as const) }),
    };
  }
  function reshape(part: Part): Part {
    if (part.item) {
      const item = reshape(part.item);
      return !part.keyed && random.oneIn(4) ? asRecord(part, item) : { ...part, item };
    }
    if (part.kind === 'date' && random.oneIn(2)) return { ...part, kind: 'dateTime' };
    if (part.kind === 'number' && random.oneIn(2)) return { ...part, rounded: true };
    const made = part.kind === 'group' ? reshapeGroup(part) : part;
    return {
      ...made,
      ...(part.fields && { fields: mapFields(part.fields, reshape) }),
      ...(random.oneIn(20) && { lazy: true }),
    };
  }
  const fields = mapFields(given, reshape);
  const labelled = [...patternsOf({ fields }).keys()].filter((pattern) => pattern && random.oneIn(3));
  const labels = Object.fromEntries(labelled.map((pattern, index) => [pattern, `Label ${index}`]));
  return { fields, ...(random.oneIn(4) && { labels }) };
}

/** The names of the additions that a blueprint uses. */
export function newShapesIn(blueprint: Blueprint): string[] {
  const parts = [...patternsOf(blueprint).values()];
  const uses = {
    trees: parts.some(({ tree }) => tree),
    lazy: parts.some(({ tree, lazy }) => tree || lazy),
    record: parts.some(({ record }) => record),
    unknownKeys: parts.some(({ unknownKeys }) => unknownKeys),
    labels: Object.keys(blueprint.labels ?? {}).length > 0,
    dateTime: parts.some(({ kind }) => kind === 'dateTime'),
    decimals: parts.some(({ rounded }) => rounded),
  };
  return Object.keys(uses).filter((name) => uses[name]);
}

/** The patterns of the fields that a redefinition may drop. */
export function droppableIn(blueprint: Blueprint): string[] {
  const parts = patternsOf(blueprint);
  return [...parts.keys()].filter((pattern) => {
    const { kind, fields } = parts.get(parentOf(pattern))!;
    return kind === 'group' && /\b[a-e]$/.test(pattern) && Object.keys(fields!).length > 1;
  });
}

/** The blueprint without a field, and without the callbacks and labels that name it. */
export function withoutField(blueprint: Blueprint, pattern: string): Blueprint {
  const made: Blueprint = JSON.parse(JSON.stringify(blueprint));
  delete patternsOf(made).get(parentOf(pattern))!.fields![stepsOf(pattern).at(-1)!];
  const remains = (one: string) => !within(one, pattern);
  return {
    fields: made.fields,
    behaviours: made.behaviours.filter(({ on, reads, writes }) => [on, ...reads, writes ?? on].every(remains)),
    labels: Object.fromEntries(Object.entries(made.labels ?? {}).filter(([one]) => remains(one))),
  };
}
