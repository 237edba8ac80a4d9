// With `npm start` running: npx tsx examples/terminal/cli.ts
import { createForm } from 'formchart';
import { createInterface } from 'node:readline';
import { createApi } from '../customer/api.js';
import { customer } from '../customer/definition.js';
import { createDirectory } from '../customer/directory.js';
import { fillIn } from './prompt.js';

function quit(message: string): never {
  console.error(message);
  process.exit(1);
}

const origin = `http://localhost:${process.env.PORT || 5173}`;
const directory = createDirectory(createApi(origin));
await directory.load();
const { notice } = directory.state.get();
if (notice) quit(`${notice} Is \`npm start\` running at ${origin}?`);

const readline = createInterface({ input: process.stdin, output: process.stdout });
// Unlike `question`, the iterator keeps the lines that come early, as they do from a pipe.
const lines = readline[Symbol.asyncIterator]();
let closed = false;
readline.on('close', () => (closed = true));

async function ask(question: string): Promise<string> {
  if (closed) process.stdout.write(question);
  else {
    readline.setPrompt(question);
    readline.prompt();
  }
  const line = await lines.next();
  if (line.done) quit('\nThe input ended. Nothing was saved.');
  if (!process.stdin.isTTY) console.log(line.value);
  return line.value;
}

const form = createForm(customer, directory.options);
process.exitCode = (await fillIn(form, { ask, say: console.log })) ? 0 : 1;
form.stop();
readline.close();
