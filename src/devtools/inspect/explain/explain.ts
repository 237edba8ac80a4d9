import type { AnyDefinition, Path } from '../../../index.js';
import type { Snapshot, FormArgument } from '../../../core/internal/connector.js';
import { pathOf, placeAtPath, type Place } from '../../../core/internal/tree.js';
import { Censor } from '../secrets/censor.js';
import { reasonsAt, type LazyReason, type Reason } from './reasons.js';
import { possiblyWrittenByHooks } from '../secrets/find-secrets.js';
import { count, showPath, showValue } from '../format/show.js';
import { connectionOf } from '../tree/visit.js';

/** Why a form, or a part of it, is as it is. */
export interface Explanation {
  /** One sentence on whether it keeps the form from being submitted. */
  readonly summary: string;
  /** The reasons that block a submit: errors, then pending checks, then a save that goes first. */
  readonly blockers: readonly Reason[];
  /** All reasons, in field order. */
  readonly reasons: readonly Reason[];
  /** All of it as lines of text, with what blocks first. */
  readonly text: string;
}

/** One sentence on what some blockers mean for a submit. */
export function summarize(
  { context, value }: Snapshot,
  censor: Censor,
  scope: Place,
  blockers: readonly Omit<LazyReason, 'tell'>[],
): string {
  const errors = blockers.filter(({ kind }) => kind === 'error').length;
  const checks = blockers.filter(({ kind }) => kind === 'pending').length;
  const causes = [errors && count(errors, 'error'), checks && count(checks, 'pending check')].filter(Boolean);
  const where = scope.parent ? ` in ${showPath(pathOf(context.tree, scope))}` : '';
  const verdict = causes.length
    ? `Submit ${errors ? 'is blocked by' : 'waits for'} ${causes.join(' and ')}${where}.`
    : `Nothing${where} blocks submit.`;
  if (scope.parent) return verdict;
  if (blockers.some(({ kind }) => kind === 'queued')) {
    const waiting = `A submit waits its turn behind the ${context.request?.kind} that is under way.`;
    return causes.length ? `${waiting} ${verdict}` : waiting;
  }
  if (value.submit === 'submitting') return `${verdict} A ${context.request!.kind} is under way.`;
  if (value.submit !== 'failed') return verdict;
  if (context.submitError === undefined) return `${verdict} The last handler rejected what it was sent.`;
  const error = censor.error(context.submitError, censor.hasSecrets);
  return `${verdict} The last handler threw ${showValue(censor.encode(error), 200)}.`;
}

/** Those that block a submit: errors, then pending checks, then a save that goes first. */
export const blockersIn = <One extends Omit<LazyReason, 'tell'>>(all: readonly One[]): One[] =>
  ['error', 'pending', 'queued'].flatMap((kind) => all.filter((one) => one.blocks && one.kind === kind));

const linesOf = (reasons: readonly Reason[]): string[] =>
  reasons.map(({ path, kind, text }) => `  ${showPath(path)} [${kind}] ${text}`);

/**
 * Says what blocks submit, which rule raised each issue and what it read, and why a field is pending, inactive,
 * read-only, dirty, in conflict or without options. With a path it covers that field and all beneath it.
 */
export function explain<D extends AnyDefinition>(form: FormArgument<D>, path: Path<D> | '' = ''): Explanation {
  const connection = connectionOf(form, 'explain');
  const { setup } = connection;
  const snapshot = connection.snapshot();
  const censor = new Censor(setup, [snapshot], { alsoHidden: possiblyWrittenByHooks(setup, snapshot) });
  const scope = placeAtPath(snapshot.context.tree, setup.env.root, path);
  const reasons = reasonsAt(setup, snapshot, censor, scope).map(({ tell }) => tell());
  const blockers = blockersIn(reasons);
  const summary = summarize(snapshot, censor, scope, blockers);
  const others = linesOf(reasons.filter(({ blocks }) => !blocks));
  const text = [summary, ...linesOf(blockers), ...(others.length ? ['Not blocking:'] : []), ...others].join('\n');
  return { summary, blockers, reasons, text };
}
