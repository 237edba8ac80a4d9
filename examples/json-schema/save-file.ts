// Gives an edited document back as a file.

/** A document's text, with the indentation and the last line end of the text that it was read from. */
export function textLike(original: string, value: unknown): string {
  const indent = /^[ \t]+(?=\S)/m.exec(original)?.[0] ?? '';
  return JSON.stringify(value, null, indent) + (original.endsWith('\n') ? '\n' : '');
}

/** Has the browser download some text. */
export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Some browsers read the address only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
