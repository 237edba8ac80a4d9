// Searching generated definitions, and making the blueprint of a failure as small as its run.
import * as fc from 'fast-check';
import { createForm } from 'formchart';
import { examine } from '../../src/devtools/testing/form/check-form.js';
import { toCode } from '../../src/devtools/testing/support/code.js';
import type { Behaviour, Blueprint } from './blueprint.js';
import { define, Planned } from './define.js';
import { blueprints } from './generate.js';
import { newShapesIn } from './new-shapes.js';
import { smaller } from './smaller.js';
import { agreesWithReference } from './agreement.js';

/** Holds a blueprint to the laws and to the reference model. */
export async function checkBlueprint(blueprint: Blueprint, options: object) {
  const unplanned: unknown[] = [];
  const onError = (error: unknown) => void (error instanceof Planned || unplanned.push(error));
  const noExceptions = (stage) => ({
    looked: () => unplanned.splice(0).forEach((error) => stage.fail('exception', toCode(error), error)),
  });
  const shapes = new Set(newShapesIn(blueprint));
  let events = 0;
  // A form tells its subscribers of each event that it has taken. Only the first play of each run is counted.
  const counter = (stage) => ({
    connected: () => void stage.form.actor.subscribe(() => events++),
    acted: (step) => void (step.do === 'redefine' && shapes.add('redefine')),
  });
  const more = [noExceptions, agreesWithReference(blueprint), counter];
  const subject = {
    definition: define(blueprint),
    create: createForm,
    labels: blueprint.labels,
    onError,
    redefines: true,
  };
  const report = await examine(subject, options, more);
  return { ...report, events, shapes: [...shapes] };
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
