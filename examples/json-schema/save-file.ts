// Gives an edited document back as a file, in which only what was edited differs.
import { applyEdits, findNodeAtLocation, format, modify, parseTree, type JSONPath } from 'jsonc-parser';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

type Change = readonly [path: JSONPath, value: unknown, isNewItem?: boolean];

/** What turns one value into another, in an order in which each change leaves the paths of the later ones alone. */
function changesFrom(old: unknown, value: unknown, path: JSONPath = []): Change[] {
  if (same(old, value)) return [];
  if (isRecord(old) && isRecord(value)) {
    const own = (object: Record<string, unknown>, key: string) =>
      Object.hasOwn(object, key) ? object[key] : undefined;
    const keys = Object.keys({ ...old, ...value });
    return keys.flatMap((key) => changesFrom(own(old, key), own(value, key), [...path, key]));
  }
  if (!Array.isArray(old) || !Array.isArray(value)) return [[path, value]];
  let tail = 0;
  while (tail < Math.min(old.length, value.length) && same(old.at(-1 - tail), value.at(-1 - tail))) tail++;
  const [before, after] = [old.slice(0, old.length - tail), value.slice(0, value.length - tail)];
  return [
    ...after.flatMap((item, at): Change[] =>
      at < before.length ? changesFrom(before[at], item, [...path, at]) : [[[...path, at], item, true]],
    ),
    ...before.slice(after.length).map((): Change => [[...path, after.length], undefined]),
  ];
}

function applyChange(text: string, [path, value, isArrayInsertion = false]: Change): string {
  const root = parseTree(text)!;
  const [node, parent] = [findNodeAtLocation(root, path), findNodeAtLocation(root, path.slice(0, -1))!];
  const previous = node && parent.type === 'array' && parent.children![(path.at(-1) as number) - 1];
  if (value === undefined && previous) {
    // `modify` leaves a character of an array's last item behind if the bracket follows at once.
    const offset = previous.offset + previous.length;
    return applyEdits(text, [{ offset, length: node.offset + node.length - offset, content: '' }]);
  }
  const [edit] = modify(text, path, value, { isArrayInsertion });
  const edited = applyEdits(text, [edit!]);
  const isInline = !text.slice(parent.offset, parent.offset + parent.length).includes('\n');
  if (isInline || value === undefined || (node && !isArrayInsertion)) return edited;
  // Only the new text is laid out. Left to `modify`, the line before it would be too.
  const indent = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';
  const range = { offset: edit!.offset, length: edit!.content.length };
  const edits = format(edited, undefined, { insertSpaces: indent[0] === ' ', tabSize: indent.length });
  return applyEdits(
    edited,
    edits.filter(({ offset }) => offset >= range.offset && offset < range.offset + range.length),
  );
}

/** A document's text with the edits that make it stand for `value`. Its line ends, numbers and layout stay. */
export function editedText(original: string, value: unknown): string {
  const [, mark = '', text = ''] = /^(\uFEFF?)([^]*)$/.exec(original)!;
  return mark + changesFrom(JSON.parse(text), value).reduce(applyChange, text);
}

/** Has the browser download some text. */
export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
