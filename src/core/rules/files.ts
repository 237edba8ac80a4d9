import type { CallbackContext } from '../definition/rule.js';
import { builtIn, demand, demandMessage } from './built-in.js';
import type { BuiltInRule, OptionsOf, OrBlank } from './types.js';

const FILE_TYPE = /^(\.[^\s,]+|[^\s,/]+\/[^\s,/]+)$/;

type Named = Pick<File, 'name' | 'type'>;

function isAccepted({ name, type }: Named, accepted: string): boolean {
  if (accepted[0] === '.') return name.toLowerCase().endsWith(accepted);
  const mediaType = type.split(';', 1)[0]!.trim().toLowerCase();
  return accepted.endsWith('/*')
    ? accepted === '*/*' || mediaType.startsWith(accepted.slice(0, -1))
    : mediaType === accepted;
}

/** The file's name or declared type must fit one of these, written as for HTML's `accept`: `.pdf`, `image/*`. */
export function fileType<Context = CallbackContext>(
  accept: readonly string[] | string,
  options?: OptionsOf<'fileType', Context> | string,
): BuiltInRule<OrBlank<Named>, Context>;
export function fileType<Context = CallbackContext>(
  accept: readonly string[] | string,
  options?: OptionsOf<'fileType', Context>,
): BuiltInRule<OrBlank<Named>, Context>;
export function fileType<Context = CallbackContext>(
  accept: readonly string[] | string,
  options?: OptionsOf<'fileType', Context> | string,
): BuiltInRule<OrBlank<Named>, Context> {
  const given: unknown = typeof accept === 'string' ? accept.split(',') : accept;
  const types = Array.isArray(given) ? given.map((type) => String(type).trim().toLowerCase()) : [];
  demand(
    types.length && types.every((type) => FILE_TYPE.test(type)),
    'fileType',
    "extensions with their dot, or media types, such as ['.pdf', 'image/*']",
  );
  demandMessage('fileType', options, FILE_TYPE, "several types as an array, such as ['.pdf', '.png']");
  return builtIn(
    'fileType',
    [accept],
    options,
    (file: Named, { fail }) =>
      types.some((type) => isAccepted(file, type)) ||
      fail('{label} must be a file of one of these types: {types}', { types: types.join(', ') }, { types }),
  );
}

function inUnits(bytes: number, locale: string): string {
  // A limit of 5 * 1024 * 1024 is meant as 5 MB, and every file that breaks it is over 5 MB by either count.
  const base = bytes % 1024 === 0 && bytes % 1e6 !== 0 ? 1024 : 1000;
  const power = [1, 2, 3].filter((exponent) => bytes >= base ** exponent).length;
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  const amount = Math.floor((bytes * 100) / base ** power) / 100;
  return amount.toLocaleString(locale, { style: 'unit', unit, unitDisplay: power ? 'short' : 'long' });
}

/** The file must have at most this many bytes. */
export function fileSize<Context = CallbackContext>(
  max: number,
  options?: OptionsOf<'fileSize', Context> | string,
): BuiltInRule<OrBlank<Pick<File, 'size'>>, Context>;
export function fileSize<Context = CallbackContext>(
  max: number,
  options?: OptionsOf<'fileSize', Context>,
): BuiltInRule<OrBlank<Pick<File, 'size'>>, Context>;
export function fileSize<Context = CallbackContext>(
  max: number,
  options?: OptionsOf<'fileSize', Context> | string,
): BuiltInRule<OrBlank<Pick<File, 'size'>>, Context> {
  demand(Number.isFinite(max) && max >= 0, 'fileSize', 'a number of bytes, 0 or more');
  return builtIn(
    'fileSize',
    [max],
    options,
    (file: File, { subject, fail }) =>
      file.size <= max || fail('{label} must be no larger than {max}.', { max: inUnits(max, subject.locale) }, { max }),
  );
}
