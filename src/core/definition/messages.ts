/** The messages that every complete translation has. Add no key here: it would stop those from compiling. */
interface BaseParams {
  required: object;
  /** Text that cannot be read, for no more exact reason. */
  unreadable: object;
  /** A loaded value of the wrong type. */
  type: object;
  /** A value that is not among the options. */
  option: object;
  /** A rule threw. */
  exception: object;
  /** An async rule failed or timed out. */
  unavailable: object;

  // The built-in rules, by code. Bounds come as the field would show them, and `other` is a sibling's label.
  // The `kind` of a date with a time is `'date'`.
  minLength: { min: number; kind: 'text' | 'list' | 'choices' };
  maxLength: { max: number; kind: 'text' | 'list' | 'choices' };
  min: { min: string; kind: 'number' | 'date' | 'time' };
  max: { max: string; kind: 'number' | 'date' | 'time' };
  range: { min: string; max: string; kind: 'number' | 'date' | 'time' };
  step: { step: string };
  pattern: { pattern: string };
  email: object;
  url: { protocols: string };
  phone: object;
  creditCard: object;
  excludeChars: { chars: string };
  /** `allowed` is empty where the list is long or the field is secret. */
  oneOf: { allowed: string };
  noneOf: object;
  sameAs: { other: string };
  greaterThan: { other: string; kind: 'number' | 'date' | 'time' };
  lessThan: { other: string; kind: 'number' | 'date' | 'time' };
  uniqueBy: object;
  fileType: { types: string };
  fileSize: { max: string };

  // Why text cannot be read as a number, a date or a time. `example` is written in the form's locale.
  number: { example: string };
  decimalMark: { example: string; mark: 'point' | 'comma' };
  twoDecimalMarks: { example: string };
  grouping: { example: string };
  currency: { currency: string };
  tooLarge: object;
  tooPrecise: object;
  wholeNumber: object;
  date: { example: string };
  noSuchDay: object;
  dateOrder: { example: string; first: 'year' | 'month' | 'day' };
  yearDigits: { example: string };
  yearMissing: { example: string };
  time: { example: string };
  noSuchTime: object;
  dayPeriod: { example: string };
}

/** Every message that can be replaced, with the parameters that it gets besides `label` and `locale`. */
export interface MessageParams extends BaseParams {
  decimals: { max: number };
  dateTime: { example: string };
  /** A group that refuses unknown keys was given some. */
  unknownKeys: { keys: string };
  /** Two rows of a record have the same key. */
  repeatedKey: object;
  /** Someone else has changed the field too, in a form with `conflicts: 'block'`. */
  conflict: object;
}

/** A message: text with `{name}` placeholders for its parameters, or a function of them. */
export type Message<Params = object> = string | ((params: Params & { label: string; locale: string }) => string);

type Replacements<Params> = { readonly [Key in keyof Params]?: Message<Params[Key]> };

/** Replacements for the built-in English messages. Its keys never change; `Partial<AllMessages>` has the later ones too. */
export type Messages = Replacements<BaseParams>;

/** A replacement for every built-in message. It gains keys as the library gains messages. */
export type AllMessages = Required<Replacements<MessageParams>>;

/** What is needed to word a message about one field. */
export interface Wording {
  readonly label: string;
  readonly locale: string;
  readonly messages: Partial<AllMessages> | undefined;
  /** The form's labels, by pattern. They replace those of the definition. */
  readonly labels?: Readonly<Record<string, string>> | undefined;
}

/** Fills in a message. */
export function word<Params extends object>(message: Message<Params>, wording: Wording, params: Params): string {
  const all = { ...params, label: wording.label, locale: wording.locale };
  if (typeof message === 'function') return message(all);
  return message.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(all, name) ? String(all[name as keyof typeof all]) : whole,
  );
}

/** Words the form's message for `key`, or else `english`. Each English text stays with its user, to be shaken out. */
export function say<Key extends keyof MessageParams>(
  wording: Wording,
  key: Key,
  english: Message<MessageParams[Key]>,
  params = {} as MessageParams[Key],
): string {
  return word((wording.messages?.[key] as Message<MessageParams[Key]> | undefined) ?? english, wording, params);
}
