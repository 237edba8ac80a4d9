// How a trace spells what JSON would lose.
import { emptyFileLike } from '../patches/file-size.js';
import { isObject } from '../../../core/internal/definition.js';
import { fromJson, isBuiltIn, REVIVE, toJson, type Json, type Writer } from '../../../core/internal/tree.js';

export type { Json };

/** A row that was passed back to the form as the very object that it held, which is how the form knew it. */
export class SameRow {
  constructor(readonly id: string) {}
}

/** Whether a value is an Error, also one of another frame. */
export const isError = (value: unknown): value is Error & { code?: unknown } =>
  value instanceof Error || isBuiltIn(value, 'Error');

const isFile = (value: unknown): value is File =>
  isObject(value) && typeof value.arrayBuffer === 'function' && 'name' in value;

/** Gives a function that writes values as JSON. It numbers instances, because a form compares those by identity. */
export function encoder(): (value: unknown) => Json {
  const ids = new Map<unknown, number>();
  const idOf = (value: unknown) => ids.get(value) ?? ids.set(value, ids.size).size - 1;
  const writer: Writer = {
    tag($, content, value) {
      if ($ === 'map' || $ === 'set') return { $, id: idOf(value), of: content };
      return { $, ...($ === 'object' ? { of: content } : $ !== 'undefined' && { text: content }) };
    },
    own(value, inner) {
      if (value instanceof SameRow) return { $: 'row', id: value.id };
      if (isError(value)) {
        // No more than a verdict has: an HTTP client's error holds the whole request.
        const { name, message, code } = value;
        return { $: 'error', name: inner(name), message: inner(message), ...(typeof code === 'string' && { code }) };
      }
      if (!isFile(value)) return undefined;
      const { name, type, size, lastModified } = value;
      return { $: 'file', id: idOf(value), of: inner({ name, type, size, lastModified }) };
    },
    other(value, data) {
      const name = data ? String((value as object).constructor?.name) : typeof value;
      return { $: 'instance', id: idOf(value), name, of: data?.() ?? {} };
    },
  };
  return (value) => toJson(value, writer);
}

/** The kinds that a trace has beside those of every format. */
const KINDS: Readonly<Record<string, (content: never) => unknown>> = {
  ...REVIVE,
  // Its own data, compared by identity.
  instance: (data) => Object.create({}, Object.getOwnPropertyDescriptors(data)),
  file: emptyFileLike,
};

/** Gives a function that reads what an encoder wrote. `row` finds the value of a row by its id. */
export function decoder(row: (id: string) => unknown = () => undefined): (json: Json) => unknown {
  const instances = new Map<unknown, unknown>();
  return (json) =>
    fromJson(json, ({ $, id, text, name, message, code, of = text }, inner) => {
      if ($ === 'row') return row(id as string);
      if ($ === 'error') return Object.assign(new Error(message as string), { name }, code !== undefined && { code });
      if (!Object.hasOwn(KINDS, $ as string))
        throw new Error(`it holds a value of the unknown kind ${JSON.stringify($)}`);
      const value = instances.get(id) ?? KINDS[$ as string]!(inner(of) as never);
      if (id !== undefined) instances.set(id, value);
      return value;
    });
}
