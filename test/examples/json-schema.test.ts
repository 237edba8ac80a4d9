import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { definitionFrom, sample } from '../../examples/json-schema/definition.js';
import { decode, parseJson } from '../../examples/json-schema/read-json.js';
import { editedText } from '../../examples/json-schema/save-file.js';

const text = '{\r\n  "title": "Größe 😀"\r\n}';
const wide = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 LE', wide(`\uFEFF${text}`)],
  ['UTF-16 BE', wide(`\uFEFF${text}`).swap16()],
  ['UTF-16 LE with no mark', wide(text)],
  ['UTF-16 BE with no mark', wide(text).swap16()],
])('a file in %s, with Windows line ends, is read', (_, bytes) => {
  expect(parseJson(decode(bytes))).toEqual({ title: 'Größe 😀' });
});

test('a file in another encoding is refused, and not misread', () => {
  expect(() => decode(Buffer.from('{\r\n"a": "ö"}', 'latin1'))).toThrow('Line 2 is not valid UTF-8');
  expect(() => decode(Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]))).toThrow('UTF-32');
});

test('pasted text may begin with a byte-order mark', () => {
  expect(definitionFrom(`\uFEFF${JSON.stringify(sample)}`)).toMatchObject({
    definition: { name: sample.title },
    unchecked: [],
  });
});

test.each([
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 'Line 3, column 3: a comma is missing'],
  ['{ "a": 1, }', 'Line 1, column 11: a name in double quotes must come here'],
  ['{ “a”: 1 }', 'Line 1, column 3: this is not JSON'],
  ['{\n// note\n}', 'Line 2, column 1: JSON has no comments'],
  ['{ "a": "\\d" }', 'Line 1, column 8: a backslash'],
  ['{ "a": { "a": 1 },\n "a": 2 }', 'Line 2, column 2: "a" is in this object twice'],
  ['{ "a": [1', 'Line 1, column 10: a closing ] is missing'],
  [' ', 'There is no schema yet'],
])('%j is refused with its position', (broken, message) => {
  expect(() => parseJson(broken)).toThrow(message);
});

test.each([
  ['{"a": [1.0, 2, 3]}', { a: [1, 2] }, '{"a": [1.0, 2]}'],
  ['{"a": [1.0, 2, 3.0]}', { a: [1, 3] }, '{"a": [1.0, 3.0]}'],
  ['\uFEFF{\r\n\t"a": 1e3\r\n}', { a: 1000, b: true }, '\uFEFF{\r\n\t"a": 1e3,\r\n\t"b": true\r\n}'],
  ['{\n  "a": 1.0,\n  "b": [1, 2],\n  "c": 3\n}', { a: 1, b: [1, 2] }, '{\n  "a": 1.0,\n  "b": [1, 2]\n}'],
  ['{\n  "a": [1, 2]\n}', { a: [1, 2], b: 3 }, '{\n  "a": [1, 2],\n  "b": 3\n}'],
])('in %j only what was edited changes', (before, value, after) => {
  expect(editedText(before, value)).toBe(after);
});

test('the edited text stands for the edited value', async () => {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { depthSize: 'small' },
      fc.constantFrom(null, true, 1, 2, '', 'a"\n'),
      fc.array(tie('json'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', 'b', '0', 'constructor'), tie('json'), { noNullPrototype: true }),
    ),
  }));
  const property = fc.asyncProperty(json, json, fc.constantFrom('', '  ', '\t'), async (old, value, indent) => {
    expect(JSON.parse(editedText(JSON.stringify(old, null, indent), value))).toEqual(value);
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
