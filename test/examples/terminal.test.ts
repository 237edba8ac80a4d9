import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createForm } from 'formchart';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { customer } from '../../examples/customer/definition.js';
import { fillIn } from '../../examples/terminal/prompt.js';
import { serveBundled } from '../support/bundled-site.js';

let gallery;
beforeAll(async () => void (gallery = await serveBundled()));
afterAll(() => gallery?.stop());

async function run(answers) {
  const env = { ...process.env, PORT: new URL(gallery.url).port };
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/terminal/cli.ts'], { env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (data) => (output += data));
  child.stdin.end(answers.map((answer) => `${answer}\n`).join(''));
  const [code] = await once(child, 'close');
  return { code, output };
}

test('the prompt asks again after each mistake and after a rejection, and saves the customer', async () => {
  const [taken, free] = ['ada@example.com', 'sam@example.com'];
  const { code, output } = await run([
    ...['1', '8', 'Sma', '<', 'Sam', 'ada', 'sam', 'old', '', 'team', taken, taken],
    ...['none', '020 7946 0003', '', free, free],
  ]);
  expect(output).toContain('ID: 1\n  ✗ Another customer has this ID.');
  expect(output).toContain('Name [Sma]: Sam');
  expect(output).toContain('User name: ada\n  Checking…\n  ✗ This user name is taken.');
  expect(output).toContain('Plan (Free, Team, Enterprise) [Free]: team');
  expect(output).toContain(`✗ Another customer has this email address.\nEmail: ${free}\nRepeat email: ${free}`);
  expect([code, output.trim().split('\n').at(-1)]).toEqual([0, '✓ Saved Sam.']);
  const customers = await (await fetch(`${gallery.url}/api/customers`)).json();
  expect(customers.at(-1)).toEqual({
    id: 8,
    name: 'Sam',
    userName: 'sam',
    age: null,
    plan: 'Team',
    email: free,
    phones: ['020 7946 0003'],
  });
});

test('input that ends early fails, and says that nothing was saved', async () => {
  expect(await run(['9'])).toEqual({ code: 1, output: expect.stringContaining('Nothing was saved.') });
});

test('a save that fails is tried again with the same answers', async () => {
  const answers = ['5', 'Kim', 'kim', '30', '', 'kim@example.com', 'kim@example.com', '', 'yes'];
  const onSubmit = vi.fn().mockRejectedValueOnce(new Error('No connection.'));
  const form = createForm(customer, { services: { otherIds: () => [], isUserNameTaken: async () => false }, onSubmit });
  const say = vi.fn();
  expect(await fillIn(form, { ask: async () => answers.shift(), say })).toBe(true);
  expect(say).toHaveBeenCalledWith('  ✗ No connection.');
  expect(onSubmit.mock.calls.map(([{ name, plan }]) => [name, plan])).toEqual([
    ['Kim', 'Free'],
    ['Kim', 'Free'],
  ]);
});
