// What must hold of typing, however a text control is tied to its field.
import { expect, test } from 'vitest';
import { chromiumTest } from './layers.js';
import { labelled, soon, valuesIn } from './page.js';

export function testTyping(open, numbers = ['Amount']) {
  test('-0.50 is typed key by key, and no character is rewritten or lost', async () => {
    const page = await open();
    for (const label of numbers) {
      const input = labelled(page, label);
      await input.fill('');
      const seen = [];
      for (const key of '-0.50') {
        await input.press(key);
        seen.push(await input.inputValue());
      }
      // A native number input tells only what is a number so far.
      const isNative = (await input.getAttribute('type')) === 'number';
      expect(seen).toEqual(
        isNative ? ['', '-0', expect.stringMatching(/^-?0$/), '-0.5', '-0.50'] : ['-', '-0', '-0.', '-0.5', '-0.50'],
      );
      expect((await valuesIn(page))[label.toLowerCase()]).toBe(-0.5);
    }
    await page.keyboard.press('Tab');
    await soon(() => labelled(page, 'Amount').inputValue()).toBe('-0.5');
  });

  test('the caret stays where a character was typed', async () => {
    const page = await open();
    const name = labelled(page, 'Name');
    for (const key of ['Home', 'ArrowRight', 'x', 'y']) await name.press(key);
    expect(await name.evaluate(({ value, selectionStart }) => [value, selectionStart])).toEqual(['AxyDA', 3]);
    expect((await valuesIn(page)).name).toBe('AXYDA');
  });

  chromiumTest('a clean neither interrupts an input method nor loses its last character', async () => {
    const page = await open();
    const name = labelled(page, 'Name');
    await name.fill('');
    await name.evaluate((input) =>
      input.addEventListener('compositionstart', () => (input.starts = (input.starts ?? 0) + 1)),
    );
    const cdp = await page.context().newCDPSession(page);
    for (const text of ['k', 'か', 'かn', 'かな']) {
      await cdp.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
      expect(await name.inputValue()).toBe(text);
    }
    await cdp.send('Input.insertText', { text: '仮名' });
    expect(await name.evaluate(({ value, starts }) => [value, starts])).toEqual(['仮名', 1]);
    expect((await valuesIn(page)).name).toBe('仮名');
  });
}
