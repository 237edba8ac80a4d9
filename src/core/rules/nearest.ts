/** The fewest letters to add, drop or replace to make one word of the other. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** The name that a misspelt one is most like. */
export function nearest(name: string, names: readonly string[]): string {
  const typed = name.slice(0, 64).toLowerCase();
  // Shortening is likelier than misspelling: "req" is "required", not "url".
  const costs = names.map((known) =>
    known.toLowerCase().startsWith(typed) ? 1 - 1 / known.length : distance(typed, known.toLowerCase()),
  );
  return names[costs.indexOf(Math.min(...costs))]!;
}
