// What all built-in rules share. It is shipped with the first rule that a form uses, so it stays small.
import { say, word, type Message, type MessageParams, type Wording } from '../definition/messages.js';
import type { CallbackContext, Problem, Verdict } from '../definition/rule.js';
import { SUBJECT, type Subject } from '../definition/subject.js';
import { isBlank, type Spec } from '../definition/spec.js';
import type { About } from './about.js';
import type { OptionsOf, RuleOptions } from './types.js';
import { audits } from '../definition/audit.js';

/** The field that a rule judges. It has no shape when the rule is called outside a form. */
export type Judged = Wording & Partial<Pick<Subject, 'shape'>>;

/** Throws unless a rule's argument is as it must be. */
export function demand(holds: unknown, code: string, expected: string): asserts holds {
  if (!holds) throw new Error(`${code}() takes ${expected}.`);
}

/** The field that a context is about. */
export const subjectOf = (context: object | undefined): Judged =>
  (context as { [SUBJECT]?: Subject } | undefined)?.[SUBJECT] ?? { label: 'This field', locale: 'en', messages: {} };

/** Whether a value is blank: by its field's kind where that is known, else by its looks. */
export const isEmpty = (value: unknown, spec: Spec | undefined): boolean =>
  value == null ||
  (spec
    ? isBlank(spec, value)
    : value === false || ((typeof value === 'string' ? value.trim() : value) as string).length === 0);

/** A rule's last argument as options. Text is the message. */
export const optionsFrom = <Options extends object>(given: Options | string | undefined): Options | undefined =>
  typeof given === 'string' ? ({ message: given } as Options) : given;

/** Throws for text in the place of the options that looks like one more argument, and so is hardly a message. */
export const demandMessage = (code: string, given: unknown, argument: RegExp, expected: string): void =>
  demand(typeof given !== 'string' || !argument.test(given), code, `${expected}. For a message, pass { message: '…' }`);

/** Makes a rule that applies `when` and describes itself. This is the border to the typed API. */
export function described(
  code: string,
  args: readonly unknown[],
  options: About['options'] = {},
  judge: (value: never, context: CallbackContext) => Verdict,
): never {
  audits()?.rule(code, options);
  const { when } = options as RuleOptions;
  const rule = (value: never, context = {} as CallbackContext) =>
    !when || when(context) ? judge(value, context) : undefined;
  return Object.assign(rule, { about: { code, args, options } satisfies About }) as never;
}

/** What a check knows beside the value. */
export interface Trial<Code extends keyof MessageParams> {
  readonly context: CallbackContext;
  readonly subject: Judged;
  /** Words the problem. `shown` fills the message; `params` goes on the issue, and never holds the value. */
  fail(english: Message<MessageParams[Code]>, shown?: MessageParams[Code], params?: object, about?: Wording): Problem;
}

/** Makes a built-in rule from a check that returns `true` to pass. A blank value passes unchecked, unless told. */
export function builtIn<Code extends keyof MessageParams>(
  code: Code,
  args: readonly unknown[],
  given: OptionsOf<Code, never> | string | undefined,
  check: (value: never, trial: Trial<Code>) => true | Verdict,
  checksBlank?: boolean,
): never {
  const options = optionsFrom(given);
  return described(code, args, options, (value, context) => {
    const subject = subjectOf(context);
    if (!checksBlank && isEmpty(value, subject.shape?.spec)) return undefined;
    const verdict = check(value, {
      context,
      subject,
      fail: (english, shown = {} as MessageParams[Code], params = shown, about = subject) => ({
        code,
        message: options?.message ? word(options.message, about, shown) : say(about, code, english, shown),
        severity: options?.severity ?? 'error',
        priority: options?.priority ?? 0,
        params: { ...params },
      }),
    });
    return verdict === true ? undefined : verdict;
  });
}
