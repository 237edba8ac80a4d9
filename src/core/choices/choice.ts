import { detach } from '../definition/detach.js';
import { equal, isObject } from '../definition/equal.js';
import { defaultLocale } from '../definition/locale.js';
import type { Wording } from '../definition/messages.js';
import type { MarksOf } from '../definition/output-types.js';
import type { Rule } from '../definition/rule.js';
import { SUBJECT } from '../definition/subject.js';
import { spelling, toField, type Conversion, type Spec } from '../definition/spec.js';
import type { LeafOptions, LeafSpec, Rules } from '../definition/types.js';
import { optionsRunner } from './options.js';

/** How a choice tells its options apart and names them. */
export interface OptionNaming<Option> {
  /** Identifies an option, in controls and in posted data. By default the option as text. */
  readonly optionKey?: ((option: Option) => string | number) | undefined;
  /** Names an option for people. By default its key. */
  readonly optionLabel?: ((option: Option, context: { readonly locale: string }) => string) | undefined;
}

function describeOptions(options: readonly unknown[], naming: OptionNaming<never> = {}) {
  if (!Array.isArray(options)) throw new Error('choice() and choices() take an array of options first.');
  const { optionKey, optionLabel } = naming as OptionNaming<unknown>;
  const keyOf = (option: unknown): string =>
    optionKey ? String(optionKey(option)) : isObject(option) ? JSON.stringify(option) : String(option);
  const labelOf = (option: unknown, wording?: Wording): string =>
    optionLabel
      ? optionLabel(option, { locale: wording?.locale ?? defaultLocale(), [SUBJECT]: wording } as { locale: string })
      : keyOf(option);
  const same = (a: unknown, b: unknown): boolean =>
    optionKey && isObject(a) && isObject(b) ? keyOf(a) === keyOf(b) : equal(a, b);
  const admit = (value: unknown, open: boolean): unknown =>
    options.find((option) => same(option, value)) ?? (open ? (value ?? undefined) : undefined);
  const coerce = (value: unknown): unknown => {
    const alike = options.filter((option) => spelling(value) && spelling(option) === spelling(value));
    return alike.length === 1 ? alike[0] : value;
  };
  const find = (typed: string, conversion: Conversion): unknown => {
    const offered = conversion.options ?? [];
    const byKey = offered.find((option) => keyOf(option) === typed || keyOf(option) === typed.trim());
    if (byKey !== undefined) return byKey;
    const byLabel = offered.filter(
      (option) => labelOf(option, conversion).toLowerCase() === typed.trim().toLowerCase(),
    );
    return byLabel.length === 1 ? byLabel[0] : undefined;
  };
  return {
    common: { options: [...options], keyOf, labelOf, detach, offering: optionsRunner } satisfies Partial<Spec>,
    same,
    admit,
    coerce,
    find,
  };
}

/** One of the options, or `null`. Typed text is read as an option's key or label. */
export function choice<const Option, const R extends Rules<Option | null> = readonly Rule<Option | null>[]>(
  options: readonly Option[],
  settings?: LeafOptions<NoInfer<Option> | null, R> & OptionNaming<NoInfer<Option>>,
): LeafSpec<Option | null, MarksOf<R[number]>> {
  const { common, same, admit, coerce, find } = describeOptions(options, settings);
  return toField(settings, {
    ...common,
    kind: 'choice',
    blank: null,
    admit,
    coerce,
    equals: same,
    read(typed, conversion) {
      const value = find(typed, conversion) ?? (typed.trim() ? undefined : null);
      return value === undefined ? undefined : { value };
    },
    write: common.labelOf,
  });
}

/** Any number of the options. Typed text is read as keys or labels between commas. */
export function choices<const Option, const R extends Rules<Option[]> = readonly Rule<Option[]>[]>(
  options: readonly Option[],
  settings?: LeafOptions<NoInfer<Option>[], R> & OptionNaming<NoInfer<Option>>,
): LeafSpec<Option[], MarksOf<R[number]>> {
  const { common, same, admit, coerce, find } = describeOptions(options, settings);
  const allOrNone = (found: unknown[]) => (found.includes(undefined) ? undefined : found);
  return toField(settings, {
    ...common,
    kind: 'choices',
    blank: [],
    admit: (value, open) =>
      Array.isArray(value) ? allOrNone(Array.from(value, (one) => admit(one, open))) : undefined,
    coerce: (value) => (Array.isArray(value) ? value.map(coerce) : value),
    equals: (a: unknown[], b: unknown[]) => a.length === b.length && a.every((one, index) => same(one, b[index])),
    read(typed, conversion) {
      const parts = typed.split(',').filter((part) => part.trim());
      const value = allOrNone(parts.map((part) => find(part, conversion)));
      return value && { value: [...new Set(value)] };
    },
    write: (value: unknown[], conversion) => value.map((one) => common.labelOf(one, conversion)).join(', '),
  });
}
