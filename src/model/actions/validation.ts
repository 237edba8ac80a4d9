// `validate`, and showing or hiding issues.
import { demand } from '../callbacks/checks.js';
import type { Context, Environment, Validation } from '../tree/context.js';
import { ERROR, PENDING } from '../tree/node.js';
import { placeAtPath, nodeAt, placeWithId, walk, type Place } from '../tree/place.js';
import { dropServerErrors } from '../transaction/server-errors.js';
import { current, jobOf, update, type Transaction } from '../transaction/transaction.js';
import { rerun } from '../transaction/write.js';

/** Shows or hides the issues of a scope. */
export function reveal(tx: Transaction, scope: Place, revealed = true): void {
  walk(current(tx, scope), scope, (place, node) => {
    if (node.revealed !== revealed) update(tx, place, { revealed });
  });
}

/** Runs a scope's sync tasks again, and each check that has no answer or was unavailable. */
export function recheck(tx: Transaction, scope: Place): void {
  walk(current(tx, scope), scope, (place, { runs }) => {
    rerun(tx, place, (task) => {
      if (task.kind === 'async') demand(tx, jobOf(task, place), true);
      return task.kind !== 'async' && (runs[task.position]?.status ?? 'unavailable') === 'unavailable';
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
  const { context, env } = tx;
  const scopes = (event.paths ?? [event.path ?? '']).map((path) => placeAtPath(context.tree, env.root, path));
  for (const scope of scopes) {
    recheck(tx, scope);
    if (event.reveal !== false) reveal(tx, scope);
  }
  context.validations = [...context.validations, { ids: scopes.map(({ id }) => id), caller: event.caller }];
}

/** Whether a validation has passed, or `undefined` while that is not known. */
export function verdictOn({ tree }: Context, env: Environment, { ids }: Validation): boolean | undefined {
  const flags = ids.reduce((all, id) => all | (nodeAt(tree, placeWithId(env.root, id)!)?.flags ?? 0), 0);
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

/** Drops the server errors, and hides the other issues again. */
export function clearErrors(tx: Transaction): void {
  dropServerErrors(tx);
  reveal(tx, tx.env.root, false);
}
