import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand, demandMessage } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

function protocolOf(text: string): string | undefined {
  // The URL parser mends white space, backslashes and missing slashes, but the field would keep them.
  if (/[\s\\\p{Cc}]/u.test(text) || /^(https?|wss?|ftp):(?!\/\/[^/])/i.test(text)) return undefined;
  // No real host is this long, and encoding an international one takes quadratic time.
  if (/^(?:[^:]*:\/\/)[^/?#]{2048}/.test(text)) return undefined;
  try {
    const { protocol, href } = new URL(text);
    return href === protocol ? undefined : protocol.slice(0, -1);
  } catch {
    return undefined;
  }
}

/** An absolute URL. `protocols` lists the schemes that are allowed, by default `['http', 'https']`. */
export function url<Context = CallbackContext>(
  options?: (OptionsOf<'url', Context> & { readonly protocols?: readonly string[] | undefined }) | string,
): BuiltInRule<OrBlank<string>, Context>;
export function url<Context = CallbackContext>(
  options?: OptionsOf<'url', Context> & { readonly protocols?: readonly string[] | undefined },
): BuiltInRule<OrBlank<string>, Context>;
export function url<Context = CallbackContext>(
  options?: (OptionsOf<'url', Context> & { readonly protocols?: readonly string[] | undefined }) | string,
): BuiltInRule<OrBlank<string>, Context> {
  demandMessage(
    'url',
    options,
    /^(https?|wss?|s?ftps?|file|mailto|tel):?\/*$/,
    "its protocols as { protocols: ['https'] }",
  );
  const given = (typeof options === 'string' ? undefined : options?.protocols) ?? ['http', 'https'];
  demand(
    Array.isArray(given) && given.length && given.every((name) => /^[a-z][a-z\d+.-]*:?$/i.test(name)),
    'url',
    "protocols as a list of names, such as ['https', 'mailto']",
  );
  const protocols = given.map((name: string) => name.toLowerCase().replace(':', ''));
  const starts = protocols.map((name) => name + (/^(https?|wss?|s?ftps?|file)$/.test(name) ? '://' : ':')).join(', ');
  return builtIn(
    'url',
    [],
    options,
    (value: string, { fail }) =>
      protocols.includes(protocolOf(value) ?? '') ||
      fail(
        '{label} must be a full address with no spaces, starting with one of: {protocols}',
        { protocols: starts },
        { protocols },
      ),
  );
}
