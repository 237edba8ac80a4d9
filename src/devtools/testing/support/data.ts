// Comparing and addressing plain values, without the core's functions, because those are being checked.
import { equalLeaves, isLeaf, isObject, isPlain, splitPath, type Shape } from '../../../core/internal/definition.js';

type Bag = Record<string, unknown>;

/** Compares by content, also instances of a class, which a callback makes anew each time that it runs. */
export function sameContent(a: unknown, b: unknown, above: readonly unknown[] = []): boolean {
  if (a === b || Object.is(a, b) || (typeof a === 'function' && typeof b === 'function')) return true;
  if (!isObject(a) || !isObject(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  if (above.includes(a)) return true;
  if (a instanceof Date || b instanceof Date) return Object.is(+(a as never), +(b as never));
  if (Array.isArray(a) && a.length !== b.length) return false;
  if (Array.isArray(a) && a.every((item, index) => item === b[index])) return true;
  const trail = [...above, a];
  if (a instanceof Map || a instanceof Set)
    return Symbol.iterator in b && sameContent([...a], [...(b as never as [])], trail);
  for (const key in a) if (Object.hasOwn(a, key) && !sameContent(a[key], b[key], trail)) return false;
  return Object.keys(b).every((key) => Object.hasOwn(a, key) || b[key] === undefined);
}

/** Whether a field sees no difference between two values. */
export function sameValue(shape: Shape, a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isLeaf(shape.spec)) return equalLeaves(shape.spec, a, b);
  if (!isObject(a) || !isObject(b)) return false;
  if (!shape.item) return shape.children.every((field) => sameValue(field, a[field.name], b[field.name]));
  return a.length === b.length && Object.keys(a).every((index) => sameValue(shape.item!, a[index], b[index]));
}

const stepsOf = (path: string | readonly string[]) => (typeof path === 'string' ? splitPath(path) : path);

/** The value at a path, or `undefined`. */
export const valueAt = (values: unknown, path: string | readonly string[]): unknown =>
  stepsOf(path).reduce((value, step) => (value as Bag | undefined)?.[step], values);

/** A copy with another value at a path. */
export function withValue(values: unknown, path: string | readonly string[], value: unknown): unknown {
  const [step, ...rest] = stepsOf(path);
  if (step === undefined) return value;
  if (values == null && step === '0') values = [];
  const inner = withValue((values as Bag | undefined)?.[step], rest, value);
  return Array.isArray(values) ? Object.assign([...values], { [step]: inner }) : { ...(values as Bag), [step]: inner };
}

/** A copy of the groups and arrays in a field's value. */
export const copyOf = (shape: Shape, value: unknown): unknown =>
  Array.isArray(value)
    ? value.map((row) => (shape.item ? copyOf(shape.item, row) : row))
    : shape.fields && isObject(value)
      ? Object.fromEntries(shape.children.map((field) => [field.name, copyOf(field, value[field.name])]))
      : value;

/** The declared field at a path or a pattern. */
export const shapeAt = (root: Shape, path: string): Shape | undefined =>
  splitPath(path).reduce<Shape | undefined>((shape, step) => shape?.item ?? shape?.fields?.get(step), root);

/** A path with each index wrapped around its list's length, unless a list on its way is empty. */
export function existingPath(root: Shape, values: unknown, path: string): string | undefined {
  const steps: string[] = [];
  let shape: Shape | undefined = root;
  for (const step of splitPath(path)) {
    const name: string = shape.item ? String(+step % (values as unknown[]).length) : step;
    shape = shape.item ?? shape.fields?.get(name);
    if (!shape || !isObject(values) || !Object.hasOwn(values, name)) return undefined;
    values = values[name];
    steps.push(shape.parent!.item ? name : shape.step);
  }
  return steps.join('.');
}

/** Notices a later change to any plain object that it has been shown. It freezes nothing, as they may be the user's. */
export class MutationDetector {
  private readonly copies = new Map<object, object>();

  track(value: unknown): void {
    if (!(isPlain(value) || value instanceof Date) || this.copies.has(value)) return;
    this.copies.set(
      value,
      value instanceof Date ? new Date(value) : Array.isArray(value) ? value.slice() : { ...value },
    );
    for (const inner of Object.values(value)) if (typeof inner === 'object') this.track(inner);
  }

  /** The first object that has changed, as it was and as it is. */
  changed(): { was: unknown; is: unknown } | undefined {
    for (const [is, was] of this.copies as Map<Bag, Bag>) {
      const keys = Object.keys(is);
      const same = keys.length === Object.keys(was).length && keys.every((key) => Object.is(is[key], was[key]));
      if (!same || (is instanceof Date && !sameContent(is, was))) return { was, is };
    }
    return undefined;
  }
}
