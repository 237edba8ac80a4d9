import { createForm, defineForm, text } from 'formchart';
import { expect, test } from 'vitest';
import { collectGarbage } from '../support/garbage.js';

async function usedHeap() {
  await collectGarbage();
  return process.memoryUsage().heapUsed;
}

test('forms of ever new definitions, as a server may be given, leave nothing behind', async () => {
  // Long names, so that what would be kept of them is far above the heap's own noise.
  const start = (count) => createForm(defineForm('survey', { [`q${count}`.padEnd(100_000, 'x')]: text() })).stop();
  const before = await usedHeap();
  for (let count = 0; count < 100; count++) start(count);
  expect((await usedHeap()) - before).toBeLessThan(3_000_000);
});
