import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand, demandMessage } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

function compile(source: string): RegExp {
  try {
    return new RegExp(source, 'v');
  } catch {
    try {
      return new RegExp(source, 'u');
    } catch (cause) {
      throw new Error(`pattern() takes a valid regular expression. ${(cause as Error).message}.`, { cause });
    }
  }
}

/** The whole text must match. A string compiles as HTML's `pattern` does: with the `v` flag, or else with `u`. */
export function pattern<Context = CallbackContext>(
  expression: RegExp | string,
  options?: OptionsOf<'pattern', Context> | string,
): BuiltInRule<OrBlank<string>, Context>;
export function pattern<Context = CallbackContext>(
  expression: RegExp | string,
  options?: OptionsOf<'pattern', Context>,
): BuiltInRule<OrBlank<string>, Context>;
export function pattern<Context = CallbackContext>(
  expression: RegExp | string,
  options?: OptionsOf<'pattern', Context> | string,
): BuiltInRule<OrBlank<string>, Context> {
  demand(typeof expression === 'string' || expression instanceof RegExp, 'pattern', 'a RegExp or a string');
  demandMessage('pattern', options, /^[dgimsuvy]{1,3}$/, 'its flags on a RegExp, as in /abc/i');
  const { source, flags } = typeof expression === 'string' ? compile(expression) : expression;
  // Sticky and a lookahead, because under the m flag ^ and $ would settle for one line.
  const whole = new RegExp(`(?:${source})(?![\\s\\S])`, `${flags.replace(/[gy]/g, '')}y`);
  return builtIn('pattern', [expression], options, (value: string, { fail }) => {
    whole.lastIndex = 0;
    return whole.test(value) || fail('{label} is not in the expected format.', { pattern: source });
  });
}

/** The text must hold none of these characters. */
export function excludeChars<Context = CallbackContext>(
  chars: string,
  options?: OptionsOf<'excludeChars', Context> | string,
): BuiltInRule<OrBlank<string>, Context>;
export function excludeChars<Context = CallbackContext>(
  chars: string,
  options?: OptionsOf<'excludeChars', Context>,
): BuiltInRule<OrBlank<string>, Context>;
export function excludeChars<Context = CallbackContext>(
  chars: string,
  options?: OptionsOf<'excludeChars', Context> | string,
): BuiltInRule<OrBlank<string>, Context> {
  demand(typeof chars === 'string' && chars, 'excludeChars', "the characters as one string, such as '<>'");
  demandMessage('excludeChars', options, /^.$/su, "all the characters as one string, such as '<>'");
  const excluded = new Set(chars);
  // White space would be invisible in a message.
  const shown = [...excluded].map((char) => (/\s/.test(char) ? JSON.stringify(char) : char)).join(' ');
  return builtIn('excludeChars', [chars], options, (value: string, { fail }) => {
    for (const char of value) {
      if (excluded.has(char)) return fail('{label} must not contain any of: {chars}', { chars: shown }, { chars });
    }
    return true;
  });
}
