// `validate`, `setErrors` and `clearErrors`, and showing or hiding issues.
import { isPlain } from '../../definition/equal.js';
import { trigger } from '../callbacks/triggers.js';
import { updateNode } from '../transaction/copy-on-write.js';
import { dropServerErrors, landErrors } from '../transaction/server-errors.js';
import { currentNode, jobOf, mistakeAt, placeFor, rerun, type Transaction } from '../transaction/transaction.js';
import type { Context, Environment, Validation } from '../tree/context.js';
import { ERROR, PENDING, type Node, isPending } from '../tree/node.js';
import { nodeAt, placeWithId, walk, type Place } from '../tree/place.js';
import { keepRun } from '../transaction/dependencies.js';

/** Shows or hides the issues of a scope. */
export function reveal(tx: Transaction, scope: Place, revealed = true): void {
  walk(currentNode(tx, scope), scope, (place) => updateNode(tx, place, { revealed }));
}

/** Runs a scope's sync tasks again, and each check that has no answer or was unavailable. */
export function recheck(tx: Transaction, scope: Place): void {
  // What a running schema found last is still shown, but is no verdict on the present values.
  const dropStanding = (place: Place, { runs }: Node) => {
    for (const task of place.shape.tasks) {
      const run = runs[task.position];
      if (run?.findings && isPending(run)) keepRun(tx, jobOf(task, place), { ...run, findings: undefined });
    }
  };
  walk(tx.context.tree, tx.env.root, dropStanding, PENDING);
  walk(currentNode(tx, scope), scope, (place, { runs }) => {
    rerun(tx, place, (task) => {
      const isAsyncRule = task.traits.stage === 'async';
      if (isAsyncRule) trigger(tx, jobOf(task, place), 'requested');
      return !isAsyncRule && !/running|answered/.test(runs[task.position]?.status ?? '');
    });
  });
}

/** Validates the form, one part, or the several `paths` of a section. */
export function startValidation(
  tx: Transaction,
  event: {
    path?: string | undefined;
    paths?: readonly string[] | undefined;
    reveal?: boolean | undefined;
    caller?: number | undefined;
  },
): void {
  const { context } = tx;
  const scopes = (event.paths ?? [event.path ?? '']).map((path) => placeFor(tx, path));
  for (const scope of scopes) {
    recheck(tx, scope);
    if (event.reveal !== false) reveal(tx, scope);
  }
  context.validations = [...context.validations, { ids: scopes.map(({ id }) => id), caller: event.caller }];
}

/** Whether a validation has passed, or `undefined` while that is not known. */
export function verdictOn({ tree }: Context, env: Environment, { ids }: Validation): boolean | undefined {
  const places = ids.flatMap((id) => placeWithId(env.root, id) ?? []);
  const flags = places.reduce((all, place) => all | (nodeAt(tree, place)?.flags ?? 0), 0);
  return flags & ERROR ? false : flags & PENDING ? undefined : true;
}

/** Answers the validations whose verdict is known. */
export function answerValidations({ context, env, replies }: Transaction): void {
  context.validations = context.validations.filter((validation) => {
    const result = verdictOn(context, env, validation);
    if (result !== undefined && validation.caller !== undefined) replies.push({ caller: validation.caller, result });
    return result === undefined;
  });
}

/** Takes a server's errors about the present values. */
export const setErrors = (tx: Transaction, { errors }: { errors: unknown }): void =>
  void landErrors(tx, errors, tx.context.tree);

/** Takes the errors that a server refused with. If it gave none, nobody would learn that it did, so that is reported. */
export function landRefusal(tx: Transaction, errors: unknown, sent: Node, inOutput?: boolean): Place[] {
  const verdicts = isPlain(errors) ? Object.values(errors) : [errors];
  if (!verdicts.flat().some(Boolean)) tx.faults.push(mistakeAt(tx, tx.env.root, 'refused with no errors'));
  return landErrors(tx, errors, sent, inOutput);
}

/** Drops the server errors, and hides the other issues again. */
export function clearErrors(tx: Transaction): void {
  dropServerErrors(tx);
  reveal(tx, tx.env.root, false);
}
