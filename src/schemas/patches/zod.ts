// Zod cannot tell whether a schema is async but by running it, and then drops the promise that it met. So an async
// refinement would run twice, and its rejection would go unhandled. Nor does Zod go on after a callback has thrown.
// This makes a copy of a schema whose callbacks are guarded. The user's own schema is never changed.
import { oncePer, equal, isObject, isThenable } from '../../core/internal/definition.js';

/** An issue of any version. */
export interface ZodIssue {
  readonly code: string;
  readonly message: string;
  readonly path: readonly PropertyKey[];
  readonly params?: { readonly [FAILURE]?: Failure } | undefined;
  /** The issues of each branch of a union, in Zod 4 and in Zod 3. */
  readonly errors?: readonly (readonly ZodIssue[])[];
  readonly unionErrors?: readonly { readonly issues: readonly ZodIssue[] }[];
}

/** The result of a parse. */
export interface ZodResult {
  readonly data?: unknown;
  readonly error?: { readonly issues: readonly ZodIssue[] } | undefined;
}

/** A schema's definition. */
export type Def = Readonly<Record<string, unknown>>;

/** A schema of Zod 3, Zod 4 or `zod/mini`. */
export interface Zod {
  readonly _def?: Def;
  readonly _zod?: { readonly def: Def; readonly constr: unknown; readonly bag: Def; readonly parent?: Zod };
  safeParse(value: unknown, options?: object): ZodResult;
  safeParseAsync(value: unknown, options?: object): Promise<ZodResult>;
}

/** What a callback threw or rejected with. */
export interface Failure {
  readonly error: unknown;
  readonly isRejection: boolean;
}

/** The key under which an issue's `params` hold a failure. */
export const FAILURE = Symbol('failure');

/** What a callback adds issues to: a payload in Zod 4, and a context in Zod 3. */
interface Sink {
  value?: unknown;
  readonly issues?: object[];
  readonly addIssue?: (issue: object) => void;
}

/** A call that gave its promise to a parse which could not wait. */
interface Begun {
  readonly callback: unknown;
  readonly value: unknown;
  readonly answer: PromiseLike<unknown>;
  readonly issues: () => readonly object[];
}

type Callback = (value: unknown, sink: Sink) => unknown;

/** Thrown to end a parse that turns out to be async. */
class MustWait {
  constructor(readonly begun?: Begun) {}
}

/** Set while a sync parse runs. A probe passes over the async callbacks. */
let mode: 'sync' | 'probe' | undefined;

const begun = new Set<Begun>();
const knownAsync = new WeakSet<object>();

/** A schema's definition, in any version. */
export const defOf = (schema: Zod): Def => schema._zod?.def ?? schema._def!;

/** Whether a value is a Zod schema. */
export const isZod = (value: unknown): value is Zod =>
  isObject(value) && typeof value.safeParse === 'function' && isObject(defOf(value as unknown as Zod));

const addTo = (sink: Sink, issue: object): unknown => (sink.issues ? sink.issues.push(issue) : sink.addIssue!(issue));

/** A callback that neither throws nor rejects, and that is called once. `passed` is what it gives where it has no answer. */
function guard(callback: Callback, author: object, passed: (value: unknown) => unknown): Callback {
  if (Symbol.toStringTag in author) knownAsync.add(author);
  return (value, sink) => {
    function fail(error: unknown, isRejection: boolean): unknown {
      const params = { [FAILURE]: { error, isRejection } };
      addTo(sink, { code: 'custom', message: 'Failed.', input: value, params, fatal: true });
      return passed(value);
    }
    const wait = (answer: PromiseLike<unknown>) => Promise.resolve(answer).catch((error: unknown) => fail(error, true));
    if (mode && knownAsync.has(author)) {
      if (mode === 'sync') throw new MustWait();
      return passed(value);
    }
    const earlier = !mode && [...begun].find((one) => one.callback === callback && equal(one.value, value));
    if (earlier) {
      begun.delete(earlier);
      return wait(earlier.answer).finally(() => earlier.issues().forEach((issue) => addTo(sink, issue)));
    }
    const [outer, known, added] = [mode, sink.issues?.length, [] as object[]];
    const watched = sink.issues
      ? sink
      : Object.create(sink, { addIssue: { value: (issue: object) => (added.push(issue), sink.addIssue!(issue)) } });
    let answer: unknown;
    try {
      answer = callback(value, watched);
    } catch (error) {
      return fail(error, false);
    }
    if (!isThenable(answer)) return answer;
    knownAsync.add(author);
    if (!outer) return wait(answer);
    answer.then(undefined, () => {});
    throw new MustWait({ callback, value, answer, issues: () => sink.issues?.slice(known) ?? added });
  };
}

/** The keys of a definition that hold schemas: one, an array, or an object or a Map of them. */
const INNER =
  'innerType element in out left right keyType valueType rest catchall items options optionsMap schema type'.split(' ');

/** The schemas of an object's keys. */
export const shapeOf = (schema: Zod): Readonly<Record<string, Zod>> => {
  const { shape } = defOf(schema);
  return (typeof shape === 'function' ? shape() : shape) ?? {};
};

interface Check {
  readonly _zod: { readonly def: Def; readonly check: (payload: Sink) => unknown };
}

const isCustom = (check: Check): boolean => check._zod?.def.check === 'custom';

/** Whether a schema may call anything of its author's. */
function hasCallbacks(root: Zod): boolean {
  const found = new Set([root]);
  for (const schema of found) {
    const def = defOf(schema);
    if (def.effect ?? def.transform ?? def.getter ?? (def.checks as Check[] | undefined)?.some(isCustom)) return true;
    if (def.fn && !schema._zod!.bag.Class) return true;
    const inner = [...INNER.flatMap((key) => def[key]), ...Object.values(shapeOf(schema))];
    for (const one of inner) if (isZod(one)) found.add(one);
  }
  return false;
}

/** A schema like another, with some of its definition replaced. */
export function copyWith(schema: Zod, changes: object): Zod {
  const descriptors = Object.entries({
    ...Object.getOwnPropertyDescriptors(defOf(schema)),
    ...Object.getOwnPropertyDescriptors(changes),
  });
  // What Zod has cached there is of the other schema.
  const def = Object.defineProperties({}, Object.fromEntries(descriptors.filter(([key]) => key[0] !== '_')));
  return new ((schema._zod?.constr ?? schema.constructor) as new (def: object) => Zod)(def);
}

function guardedCheck(check: Check): Check {
  if (!isCustom(check)) return check;
  const { _zod } = check;
  const guarded = guard(
    (_, payload) => _zod.check(payload),
    _zod.def.fn ?? _zod.check,
    () => {},
  );
  return { _zod: Object.create(_zod, { check: { value: (payload: Sink) => guarded(payload.value, payload) } }) };
}

const copyInner = (inner: unknown): unknown =>
  Array.isArray(inner)
    ? inner.map(copyInner)
    : inner instanceof Map
      ? new Map([...inner].map(([key, one]) => [key, copyInner(one)]))
      : isZod(inner)
        ? guarded(inner)
        : inner;

/** A schema that parses as this one does, with its callbacks guarded. */
export const guarded: (schema: Zod) => Zod = /* @__PURE__ */ oncePer((schema: Zod) => {
  if (!hasCallbacks(schema)) return schema;
  const def = defOf(schema);
  const changes: Record<string, unknown> = {};
  for (const key of INNER) if (def[key]) changes[key] = copyInner(def[key]);
  if (def.shape) {
    // By getters, since an object may contain itself.
    const getters = Object.keys(shapeOf(schema)).map((key) => [
      key,
      { enumerable: true, configurable: true, get: () => guarded(shapeOf(schema)[key]!) },
    ]);
    const shape = Object.defineProperties({}, Object.fromEntries(getters));
    changes.shape = schema._zod ? shape : () => shape;
  }
  if (def.getter) changes.getter = () => guarded(resolved(def.getter as () => Zod));
  const guardedAt = (holder: Def, key: string) =>
    guard(holder[key] as Callback, holder[key] as object, (value) => value);
  if (def.transform) changes.transform = guardedAt(def, 'transform');
  if (def.effect) {
    const key = 'refinement' in (def.effect as Def) ? 'refinement' : 'transform';
    changes.effect = { ...def.effect, [key]: guardedAt(def.effect as Def, key) };
  }
  if (schema._zod) {
    // `z.custom` is its own first check.
    const own = def.fn ? [schema as unknown as Check] : [];
    changes.checks = [...own, ...((def.checks ?? []) as Check[])].map(guardedCheck);
    if (def.fn) changes.fn = () => true;
  }
  return copyWith(schema, changes);
});

/** What a `lazy` stands for. Its function may make a new schema each time. */
export const resolved = /* @__PURE__ */ oncePer((getter: () => Zod) => getter());

function parseAs(wanted: typeof mode, schema: Zod, value: unknown, options?: object): ZodResult | MustWait {
  const outer = mode;
  mode = wanted;
  try {
    return guarded(schema).safeParse(value, options);
  } catch (error) {
    if (error instanceof MustWait) return error;
    throw error;
  } finally {
    mode = outer;
  }
}

/** Parses a value. It gives a promise only if a callback does, and what callbacks throw or reject with is an issue. */
export function parse(schema: Zod, value: unknown): ZodResult | Promise<ZodResult> {
  const result = parseAs('sync', schema, value);
  if (!(result instanceof MustWait)) return result;
  if (result.begun) begun.add(result.begun);
  return guarded(schema)
    .safeParseAsync(value)
    .finally(() => begun.delete(result.begun!));
}

/** Parses a value as far as that can be done at once. */
export function probe(schema: Zod, value: unknown, options?: object): ZodResult {
  const result = parseAs('probe', schema, value, options);
  return result instanceof MustWait ? probe(schema, value, options) : result;
}
