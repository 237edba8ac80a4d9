import { expect, onTestFinished, test } from 'vitest';
import { hasFocus, run, serve, useBrowser } from '../../scripts/apps/drive.js';
import { describedAs, labelled, press, soon } from '../../test/adapters/support/page.js';

const open = useBrowser();

test('the app compiles', async () => expect(await run('tsc')).toBe(''));

// Solid warns only in development.
test('controls, widgets, rows, the context and changing options work on Solid 2, with no warning', async () => {
  const server = await serve('vite', '--host', '127.0.0.1');
  onTestFinished(server.stop);
  const page = await open(server.url);
  await press(page, 'Send');
  await hasFocus(labelled(page, 'Host'));
  await describedAs(labelled(page, 'Host')).toBe('Host is required.');
  await press(page, 'Load');
  await soon(() => labelled(page, 'Host').inputValue()).toBe('Grace');
  await page.getByRole('radio', { name: 'Garden' }).check();
  await press(page, 'Tables: 1');
  for (const name of ['Ada', 'Bob']) {
    await press(page, 'Add guest');
    await soon(() => labelled(page, 'Guest').last().inputValue()).toBe('');
    await labelled(page, 'Guest').last().pressSequentially(name);
  }
  await press(page, 'Remove first guest');
  await press(page, 'Send');
  await soon(() => page.locator('output').textContent()).toBe(
    '{"host":"Grace","room":"Garden","tables":2,"guests":["Bob"]}',
  );
});
