import type { AnyDefinition, Form, Path } from '../index.js';
import { locate, pathOf, type Moment, type Place, type Setup } from '../internal.js';
import { Censor } from './censor.js';
import { reasonsAt, type Reason } from './reasons.js';
import { suspectsIn } from './secrets.js';
import { count, showPath, showValue } from './show.js';
import { linkOf } from './tree.js';

/** Why a form, or a part of it, is as it is. */
export interface Explanation {
  /** One sentence on whether it keeps the form from being submitted. */
  readonly summary: string;
  /** The reasons that block a submit: errors, then pending checks. */
  readonly blockers: readonly Reason[];
  /** All reasons, in field order. */
  readonly reasons: readonly Reason[];
  /** All of it as lines of text, with what blocks first. */
  readonly text: string;
}

function summarize({ context, value }: Moment, censor: Censor, scope: Place, blockers: readonly Reason[]): string {
  const errors = blockers.filter(({ kind }) => kind === 'error').length;
  const checks = blockers.length - errors;
  const causes = [errors && count(errors, 'error'), checks && count(checks, 'pending check')].filter(Boolean);
  const where = scope.parent ? ` in ${showPath(pathOf(context.tree, scope))}` : '';
  const verdict = causes.length
    ? `Submit ${errors ? 'is blocked by' : 'waits for'} ${causes.join(' and ')}${where}.`
    : `Nothing${where} blocks submit.`;
  if (scope.parent) return verdict;
  if (value.submit === 'submitting') return `${verdict} A ${context.request!.kind} is under way.`;
  if (value.submit !== 'failed') return verdict;
  if (context.submitError === undefined) return `${verdict} The last handler rejected what it was sent.`;
  const error = censor.error(context.submitError, censor.wary);
  return `${verdict} The last handler threw ${showValue(censor.encode(error), 200)}.`;
}

/** The explanation of a field in any snapshot. */
export function explainAt(setup: Setup, moment: Moment, censor: Censor, scope: Place): Explanation {
  const reasons = reasonsAt(setup, moment, censor, scope);
  const blockers = ['error', 'pending'].flatMap((kind) => reasons.filter((one) => one.blocks && one.kind === kind));
  const summary = summarize(moment, censor, scope, blockers);
  const lines = (some: readonly Reason[]) =>
    some.map(({ path, kind, text }) => `  ${showPath(path)} [${kind}] ${text}`);
  const others = lines(reasons.filter(({ blocks }) => !blocks));
  const text = [summary, ...lines(blockers), ...(others.length ? ['Not blocking:'] : []), ...others].join('\n');
  return { summary, blockers, reasons, text };
}

/**
 * Says what blocks submit, which rule raised each issue and what it read, and why a field is pending, inactive,
 * read-only or dirty. With a path it covers that field and all beneath it.
 */
export function explain<D extends AnyDefinition>(form: Form<D>, path: Path<D> | '' = ''): Explanation {
  const link = linkOf(form, 'explain');
  const { setup } = link;
  const moment = link.now();
  const censor = new Censor(setup, [moment], { spilled: suspectsIn(setup, moment) });
  return explainAt(setup, moment, censor, locate(moment.context.tree, setup.env.root, path));
}
