// Searching generated definitions, and making the blueprint of a failure as small as its run.
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { examine } from '../../src/testing/form/check-form.js';
import { toCode } from '../../src/testing/support/code.js';
import { patternsOf, type Behaviour, type Blueprint, type Part } from './blueprint.js';
import { define, Planned } from './define.js';
import { blueprints } from './generate.js';
import { agreesWithReference } from './agreement.js';

/** Holds a blueprint to the laws and to the reference model. */
export async function checkBlueprint(blueprint: Blueprint, options: object) {
  const unplanned: unknown[] = [];
  const onError = (error: unknown) => void (error instanceof Planned || unplanned.push(error));
  const noExceptions = (stage) => ({
    looked: () => unplanned.splice(0).forEach((error) => stage.fail('exception', toCode(error), error)),
  });
  let events = 0;
  // A form tells its subscribers of each event that it has taken. Only the first play of each run is counted.
  const counter = (stage) => ({ connected: () => void stage.form.actor.subscribe(() => events++) });
  const more = [noExceptions, agreesWithReference(blueprint), counter];
  const report = await examine({ definition: define(blueprint), create: createForm, onError }, options, more);
  return { ...report, events };
}

function* smallerParts(part: Part): Generator<Part> {
  for (const key of ['required', 'limited', 'trimmed', 'initial', 'mounted', 'keyed'] as const) {
    const { [key]: set, ...rest } = part;
    if (set) yield rest;
  }
  if (part.item) for (const item of smallerParts(part.item)) yield { ...part, item };
  for (const [name, field] of Object.entries(part.fields ?? {})) {
    const { [name]: _, ...fields } = part.fields!;
    if (Object.keys(fields).length && name !== 'id') yield { ...part, fields };
    for (const smaller of smallerParts(field)) yield { ...part, fields: { ...part.fields, [name]: smaller } };
  }
}

function* smaller({ fields, behaviours }: Blueprint): Generator<Blueprint> {
  for (const at of behaviours.keys()) yield { fields, behaviours: behaviours.toSpliced(at, 1) };
  for (const part of smallerParts({ kind: 'group', fields })) {
    const patterns = patternsOf({ fields: part.fields! });
    const fits = ({ on, reads, writes }: Behaviour) => [on, ...reads, writes ?? on].every((one) => patterns.has(one));
    if (behaviours.every(fits)) yield { fields: part.fields!, behaviours };
  }
}

async function shrink(blueprint: Blueprint, failure): Promise<Error> {
  for (const next of smaller(blueprint)) {
    const again = await checkBlueprint(next, { replay: failure.replay }).catch((error) => error);
    if (again.law === failure.law) return shrink(next, again);
  }
  return Object.assign(new Error(`${failure.message}\n\nBlueprint: ${toCode(blueprint)}`, { cause: failure.cause }), {
    law: failure.law,
  });
}

/** Checks the blueprint of a seed. */
export async function checkSeed(seed: number, runs: number, kinds?: readonly Behaviour['kind'][]) {
  const [blueprint] = await fc.sample(blueprints(kinds), { seed, numRuns: 1 });
  try {
    return await checkBlueprint(blueprint!, { seed, runs });
  } catch (error) {
    throw (error as { law?: string }).law ? await shrink(blueprint!, error) : error;
  }
}
