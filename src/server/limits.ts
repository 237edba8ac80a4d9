import type { Problem } from '../index.js';
import { isObject, isPlain, MAX_LIST_DEPTH, type Shape } from '../core/internal/definition.js';

/** The most that one input may ask of the server. `Infinity` lifts a limit. */
export interface Limits {
  /** Rows, in all lists together. Default 10,000. */
  readonly rows: number;
  /** Fields, posted names, chosen options, and the members of custom values. Default 100,000. */
  readonly fields: number;
  /** The length of one text or name. Default 1,000,000. */
  readonly textLength: number;
  /** Levels of nesting in one custom value or option, and of rows in a recursive form. Default 100. */
  readonly depth: number;
  /** Async rules, schemas and options that may have to be asked. Default 1,000. */
  readonly checks: number;
  /** Async rules and `async` options that run at once. The others wait their turn. Default 100. */
  readonly concurrentChecks: number;
  /** Errors in one answer. The first are kept, and a form-level error says that there are more. Default 1,000. */
  readonly errors?: number;
  /** Fields in the rows that a post skips, as one of unticked boxes does. Default 2,000, and 10 more for each entry. */
  readonly skippedFields?: number;
  /** The characters of free keys, each counted once for every field beneath it. Default 5,000,000. */
  readonly keyText?: number;
}

const DEFAULTS: Required<Limits> = {
  rows: 10_000,
  fields: 100_000,
  textLength: 1_000_000,
  depth: 100,
  checks: 1000,
  concurrentChecks: 100,
  errors: 1000,
  skippedFields: 2000,
  keyText: 5_000_000,
};

const EXCESSES = {
  rows: 'The form has too many rows. The limit is {max}.',
  fields: 'The form has too many fields. The limit is {max}.',
  textLength: 'A text in the form is too long. The limit is {max} characters.',
  depth: 'A value in the form is nested too deeply. The limit is {max} levels.',
  checks: 'The form has too many values to look up. The limit is {max} checks.',
  skippedFields: 'The post skips too many rows. The limit is {max} fields.',
  keyText: 'The keys in the form are too long. The limit is {max} characters.',
  errors: 'The form has more errors than can be listed. The limit is {max}.',
};

/** Thrown to refuse the whole input. */
export class Excess extends Error {
  constructor(readonly params: { readonly limit: keyof typeof EXCESSES; readonly max: number }) {
    super(EXCESSES[params.limit].replace('{max}', params.max.toLocaleString('en')));
  }

  get problem(): Problem {
    return { code: 'limit', message: this.message, params: this.params };
  }
}

/** The defaults with a caller's changes. It throws on a mistake, which would otherwise lift a limit. */
export function limitsFrom(given: Partial<Limits> = {}): Required<Limits> {
  const changes = Object.entries<number | undefined>(given).filter(([, max]) => max !== undefined);
  for (const [name, max] of changes) {
    if (!Object.hasOwn(DEFAULTS, name))
      throw new Error(`"${name}" is no limit. Use one of: ${Object.keys(DEFAULTS).join(', ')}.`);
    if (typeof max !== 'number' || !(max >= 1)) throw new Error(`limits.${name} must be a number, 1 or more.`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(changes) };
}

/** Counts what one input asks for, and throws an `Excess` before the work is done. */
export class Budget {
  private readonly spent = { rows: 0, fields: 0, checks: 0, skippedFields: 0, keyText: 0 };

  constructor(readonly limits: Required<Limits>) {}

  allow(limit: keyof typeof EXCESSES, amount: number): void {
    if (amount > this.limits[limit]) throw new Excess({ limit, max: this.limits[limit] });
  }

  spend(limit: keyof Budget['spent'], amount: number): void {
    if (amount) this.allow(limit, (this.spent[limit] += amount));
  }

  /** To be called before going into the rows of a list. Those of a recursive list may have no end. */
  enter({ deferred, listDepth }: Shape): void {
    const max = Math.min(this.limits.depth, MAX_LIST_DEPTH);
    if (deferred && listDepth >= max) throw new Excess({ limit: 'depth', max });
  }

  /** Counts a value that is kept whole. One that holds itself has no end to its depth. */
  weigh(value: unknown, keyText = 0, depth = 0): void {
    this.spend('keyText', keyText);
    if (typeof value === 'string') this.allow('textLength', value.length);
    if (!isObject(value) || !isPlain(value)) return;
    this.allow('depth', depth + 1);
    // An array's length, because its holes cost as much as its items.
    if (Array.isArray(value)) this.spend('fields', value.length);
    if (Array.isArray(value)) return value.forEach((item) => this.weigh(item, keyText, depth + 1));
    const entries = Object.entries(value);
    this.spend('fields', entries.length);
    for (const [key, member] of entries) {
      this.allow('textLength', key.length);
      this.weigh(member, keyText + key.length, depth + 1);
    }
  }
}
