// A definition as plain data, so that it can be generated, shrunk, printed, and read by the reference model.

export interface Part {
  kind:
    | 'text'
    | 'integer'
    | 'number'
    | 'date'
    | 'dateTime'
    | 'boolean'
    | 'choice'
    | 'choices'
    | 'group'
    | 'variant'
    | 'list';
  required?: boolean;
  /** A text of at most two characters, a number of at most 2, or at most two rows. */
  limited?: boolean;
  trimmed?: boolean;
  /** A number with at most one decimal place. */
  rounded?: boolean;
  initial?: boolean;
  fields?: Record<string, Part>;
  item?: Part;
  keyed?: boolean;
  /** A group that is a definition of its own. */
  mounted?: boolean;
  /** A group with one more field, `sub`, which is a list of such groups. */
  tree?: boolean;
  /** It is that list. */
  recursive?: boolean;
  /** It is declared through `lazy`, with no cycle. */
  lazy?: boolean;
  /** A list of `{ key, value }` rows that is declared as a record. */
  record?: boolean;
  unknownKeys?: 'keep' | 'refuse';
}

/** A callback. What it does follows from a hash of what it reads, so that any change to that is likely to show. */
export interface Behaviour {
  kind: 'rule' | 'async' | 'schema' | 'compute' | 'active' | 'readonly' | 'options' | 'changing' | 'change';
  on: string;
  /** Patterns from the root. The second is read only for some values of the first. */
  reads: string[];
  salt: number;
  /** The field that a hook writes. */
  writes?: string;
  /** A schema or options that answer later, from an async function or from a plain one. */
  later?: 'async' | 'promise';
  options?: object;
  throws?: boolean;
}

export interface Blueprint {
  fields: Record<string, Part>;
  behaviours: Behaviour[];
  labels?: Record<string, string>;
}

export const OPTIONS = ['x', 'y', 'z'];

/** Keeps a pure function's results, since the deep search asks the same millions of times. */
export function kept<Key, Value>(make: (key: Key) => Value) {
  const made = new Map<Key, Value>();
  return (key: Key): Value => {
    let value = made.get(key);
    if (value === undefined) made.set(key, (value = make(key)));
    return value;
  };
}

export const stepsOf = kept((pattern: string): readonly string[] => (pattern ? pattern.split('.') : []));
export const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
export const join = (path: string, step: string | number) => (path ? `${path}.${step}` : `${step}`);
export const within = (inner: string, outer: string) => !outer || `${inner}.`.startsWith(`${outer}.`);

/** The parts in a part, by name. */
export const partsIn = (part: Part): Record<string, Part> =>
  part.item
    ? { '*': part.item }
    : {
        ...(part.kind === 'variant' && { tag: { kind: 'choice', required: true } }),
        ...part.fields,
        ...(part.tree && { sub: { kind: 'list', item: part, recursive: true } }),
      };

/** Every part by its pattern, in field order. A tree ends at its first row, `sub.*`. */
export function patternsOf({ fields }: Pick<Blueprint, 'fields'>): Map<string, Part> {
  const all = (pattern: string, part: Part): [string, Part][] => [
    [pattern, part],
    ...Object.entries(partsIn(part)).flatMap(([name, inner]): [string, Part][] =>
      part.recursive ? [[join(pattern, name), inner]] : all(join(pattern, name), inner),
    ),
  ];
  return new Map(all('', { kind: 'group', fields }));
}

/** A pattern from deep in a tree, as it is declared. */
export const folded = (pattern: string) => pattern.replace(/\.sub\.\*(?=\.)/g, '');

export function hash(value: unknown, salt = 0): number {
  let sum = salt + 7;
  const json = JSON.stringify(value ?? null);
  for (let at = 0; at < json.length; at++) sum = (sum * 31 + json.charCodeAt(at)) % 1009;
  return sum;
}

/** A hash for which the order of keys does not count. */
export const hashUnordered = (value: unknown, salt = 0) =>
  hash([...JSON.stringify(value ?? null)].sort().join(''), salt);

/** The number that decides what a behaviour does. */
export function roll({ reads: [first, second], salt }: Behaviour, read: (pattern: string) => unknown, own?: unknown) {
  const rolled = hash([own, first === undefined ? 0 : read(first)], salt);
  return second !== undefined && rolled % 2 ? hash(read(second), rolled) : rolled;
}

/** Three values of each kind of leaf. The first is the blank one. */
const SAMPLES = {
  text: ['', 'a', 'b'],
  integer: [null, 1, 2],
  number: [null, 1.25, 2],
  date: [null, '2024-02-29', '2025-01-01'],
  dateTime: [null, '2024-02-29T13:05', '2025-01-01T00:00:30'],
  boolean: [false, true, true],
  choice: [null, 'x', 'y'],
};

/** A value for a part, from a number. */
export function valueFor(part: Part, rolled: number, depth = 0): unknown {
  if (part.item) {
    const length = part.recursive && depth > 1 ? 0 : rolled % 3;
    return Array.from({ length }, (_, index) => valueFor(part.item!, rolled + index, depth + (part.recursive ? 1 : 0)));
  }
  if (part.fields) {
    const tag = part.kind === 'variant' && { tag: Object.keys(part.fields)[0] };
    const fields = Object.entries(tag ? part.fields : partsIn(part));
    return {
      ...tag,
      ...Object.fromEntries(fields.map(([name, field], at) => [name, valueFor(field, rolled + at, depth)])),
    };
  }
  return part.kind === 'choices' ? OPTIONS.slice(0, rolled % 3) : SAMPLES[part.kind][rolled % 3];
}

/** What a field holds when a value is set or computed. */
export const roundedFor = ({ kind, rounded }: Part, value: unknown) =>
  kind === 'number' && rounded && value === 1.25 ? 1.3 : value;

export const optionsFor = (rolled: number) => OPTIONS.filter((_, index) => index !== rolled % 4);

export function verdictFor(rolled: number) {
  if (rolled % 7 > 1) return undefined;
  return { message: `Problem ${rolled}`, severity: rolled % 7 ? 'warning' : 'error', priority: rolled % 2 } as const;
}

export const parentOf = kept((pattern: string) => stepsOf(pattern).slice(0, -1).join('.'));

/** Where a behaviour's read starts: at its own parent if the pattern is in that, else at its definition's values. */
export function originOf(behaviour: Behaviour, scope: string, pattern: string): string {
  const parent = parentOf(behaviour.on);
  return behaviour.on !== scope && within(pattern, parent) && behaviour.salt % 3 ? parent : scope;
}

/** The innermost mounted definition that holds all that a behaviour touches. */
export function scopeOf(blueprint: Blueprint, { on, reads, writes }: Behaviour): string {
  const touched = [on, ...reads, writes ?? on];
  const holds = ([pattern, part]: [string, Part]) =>
    part.mounted && pattern !== on && touched.every((one) => within(one, pattern));
  return [...patternsOf(blueprint)].findLast(holds)?.[0] ?? '';
}
