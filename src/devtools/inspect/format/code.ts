// Values as source code, for reports and generated tests.
import { isDate, isObject, isPlain } from '../../../core/internal/definition.js';

const escape = (char: string): string =>
  ({ '\n': '\\n', '\t': '\\t', '\r': '\\r', "'": "\\'", '\\': '\\\\' })[char] ??
  `\\u{${char.codePointAt(0)!.toString(16)}}`;

// What cannot be seen, or would reorder the text around it, is spelt out.
const quote = (text: string): string => `'${text.replace(/['\\\p{C}\p{M}]|(?! )\p{Z}/gu, escape)}'`;

function textCode(text: string): string {
  const run = text.length > 24 && /(.{1,8}?)\1{11,}/su.exec(text);
  if (!run) return quote(text);
  const [before, after] = [text.slice(0, run.index), text.slice(run.index + run[0].length)];
  const repeated = `${quote(run[1]!)}.repeat(${run[0].length / run[1]!.length})`;
  return [before && quote(before), repeated, after && textCode(after)].filter(Boolean).join(' + ');
}

const keyCode = (key: string): string =>
  key === '__proto__' ? `[${quote(key)}]` : /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key);

/** An expression that gives the value again. An instance of an unknown class is written as its properties. */
export function toCode(value: unknown, above: readonly unknown[] = []): string {
  if (typeof value === 'string') return textCode(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return '() => {}';
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (above.includes(value)) return 'undefined /* circular */';
  const inner = (one: unknown) => toCode(one, [...above, value]);
  if (Array.isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (isDate(value)) return `new Date(${inner(value.toJSON() ?? NaN)})`;
  if (value instanceof Error)
    return `new ${/^(Type|Range|Syntax|Reference|URI|Eval)Error$/.test(value.name) ? value.name : 'Error'}(${inner(value.message)})`;
  if (value instanceof Map || value instanceof Set) return `new ${value.constructor.name}(${inner([...value])})`;
  if (!isPlain(value) && typeof (value as File).arrayBuffer === 'function') {
    const { size, name, type } = value as File;
    return `new File([new Uint8Array(${inner(size)})], ${inner(name)}, { type: ${inner(type)} })`;
  }
  const entries = Object.entries(value).map(([key, one]) => `${keyCode(key)}: ${inner(one)}`);
  return entries.length ? `{ ${entries.join(', ')} }` : '{}';
}
