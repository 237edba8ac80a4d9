/** Every message that can be replaced, with the parameters that it gets besides `label` and `locale`. */
export interface MessageParams {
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
}

/** A message: text with `{name}` placeholders for its parameters, or a function of them. */
export type Message<Params = object> = string | ((params: Params & { label: string; locale: string }) => string);

/** Replacements for the built-in English messages. */
export type Messages = { readonly [Key in keyof MessageParams]?: Message<MessageParams[Key]> };

/** What is needed to word a message about one field. */
export interface Wording {
  readonly label: string;
  readonly locale: string;
  readonly messages: Messages | undefined;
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
