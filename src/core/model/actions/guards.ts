// The chart's questions. None of them throws or calls a definition's callback.
import { isDirty } from '../tree/compare.js';
import type { Context, Environment } from '../tree/context.js';
import { mayEnd, type Scoped } from './edits.js';
import { nextStep } from './history.js';
import { mayTakeBack } from './last-result.js';
import { ERROR, PENDING } from '../tree/node.js';
import { followPath, nodeAt } from '../tree/place.js';
import { scopeOf } from './submissions.js';
import type { HandlerAnswer } from './sending.js';
import { verdictOn } from './validation.js';

type Guard = (context: Context, env: Environment, event: Scoped & { readonly output?: HandlerAnswer }) => boolean;

/** The answers, by the names that the chart asks them by. */
export const guards = {
  namesPart: (_, __, { path }) => !!path,
  isDirty: (context, { root }) => isDirty(context, root),
  hasOpenParts: ({ edits }) => edits.length > 0,
  endsWithParts: ({ endsWithParts }) => endsWithParts,
  isBaseBehind: ({ tree, base, endsWithParts }) => tree !== base || endsWithParts,
  // For a bad path, whichever action follows reports it.
  mayEnd: (context, env, { path }) =>
    mayEnd(context, env, followPath(context.tree, env.root, String(path ?? '')).place),
  canUndo: (context, env) => nextStep(context, env, 'past') >= 0,
  canRedo: (context, env) => nextStep(context, env, 'future') >= 0,

  hasErrors: ({ tree }) => !!(tree.flags & ERROR),
  hasPendingChecks: ({ tree }) => !!(tree.flags & PENDING),
  awaitsVerdict: ({ request, validations }) =>
    (!!request && !request.sent) || validations.some(({ ids }) => ids.includes('')),
  hasVerdicts: (context, env) => context.validations.some((one) => verdictOn(context, env, one) !== undefined),

  nextScopeIsGone({ queue, tree }, env) {
    const scope = queue[0] && scopeOf(env, queue[0]);
    return !!queue[0] && !(scope && nodeAt(tree, scope));
  },
  nextHasNothingToSave: (context, env) =>
    !!context.queue[0]?.onlyIfDirty && !isDirty(context, scopeOf(env, context.queue[0])!),
  submitIsNext: ({ queue }) => queue[0]?.kind === 'submit',
  saveIsNext: ({ queue }) => queue[0]?.kind === 'save',
  isSubmit: ({ request }) => request?.kind === 'submit',
  changedSinceValidation: ({ request, revision }) => request?.revision !== revision,
  mayTakeBack,
  wasInterrupted: (_, __, { output }) => !!output?.interrupted,
  wasRejected: (_, __, { output }) => output?.rejected !== undefined,
} satisfies Record<string, Guard>;
