import { readdirSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { checkDesign, checkForm } from 'formchart/testing';
import { expect, test, vi } from 'vitest';
import { sample as sampleDesign } from '../../examples/form-editor/sample.js';
import { cases } from '../support/cases.js';
import { runTest } from './support.js';

const examples = new URL('../../examples/', import.meta.url);
const folders = readdirSync(examples, { recursive: true }).flatMap(
  (file) => /^([\w-]+)[\\/]definition\.ts$/.exec(file)?.[1] ?? [],
);

const postcode = fc.constantFrom('75001', '75002', '1012 AB', '1100-148');
const country = fc.constant('France');

/** What an example's definitions need beside themselves. */
const options = {
  address: { arbitraries: { postcode, country } },
  checkout: {
    services: { today: () => new Date(2000, 0) },
    arbitraries: {
      'shipping.postcode': postcode,
      'shipping.country': country,
      'billing.postcode': postcode,
      'billing.country': country,
      'payment.bank.iban': fc.constant('GB82WEST12345698765432'),
    },
  },
  customer: { services: { otherIds: () => [1, 2], isUserNameTaken: async (name) => name.includes('a') } },
  'Workshop registration': {
    arbitraries: {
      name: fc.constant('Ada'),
      email: fc.constant('ada@example.com'),
      phone: fc.constant('0123456789'),
      invoiceAddress: fc.constant({ street: 'Quay 1', city: 'Cork' }),
    },
  },
  sighting: {
    services: {
      guide: { animalsOf: (habitat) => [`${habitat} bird`, 'Fox'], kindsOf: async (animal) => [`Red ${animal}`] },
    },
  },
};

/** The definitions that an example makes from data. */
const made = {
  'json-schema': ({ definitionFrom, sample }) => definitionFrom(JSON.stringify(sample)).definition,
  'form-editor': ({ definitionFrom, design }) =>
    definitionFrom(createForm(design, { values: sampleDesign }).get().values.fields),
};

test.each(folders)('the definitions of the example %s pass checkForm and checkDesign', async (folder) => {
  const exported = await import(`../../examples/${folder}/definition.ts`);
  const definitions = Object.values(exported).filter((one) => one?.attachments && one.name);
  if (made[folder]) definitions.push(made[folder](exported));
  expect(definitions).not.toEqual([]);
  for (const definition of definitions) {
    const report = await checkForm(definition, { seed: 1, runs: cases(5, 12), ...options[definition.name] });
    expect(report.submits, definition.name).toBeGreaterThan(0);
    const design = await checkDesign(definition, {
      seed: 1,
      runs: 5,
      steps: exported.steps,
      ...options[definition.name],
    });
    expect(design.undecided, definition.name).toEqual([]);
  }
});

test('the faulty validator prints what its README shows, and its test passes only once the rule is mended', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../examples/faulty-validator/check.js');
  const printed = log.mock.calls.map(([text]) => text.trim());
  log.mockRestore();
  expect(printed.join('\n')).toMatch(/^Surprise.*faultyCents: The rule rejects.*wholeCents: It passes/s);
  const source = printed.pop();
  const readme = readFileSync(new URL('faulty-validator/README.md', examples), 'utf8');
  for (const text of [...printed, ...source.match(/form\.field.*/g)]) expect(readme).toContain(text);
  const { pricesWith, faultyCents, wholeCents } = await import('../../examples/faulty-validator/definition.js');
  await expect(runTest(source, pricesWith(faultyCents))).rejects.toThrow('not to be false');
  await runTest(source, pricesWith(wholeCents));
});
