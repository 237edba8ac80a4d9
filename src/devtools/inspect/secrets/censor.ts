// All that leaves the inspector goes through here.
import type { Snapshot } from '../../../core/internal/connector.js';
import { equal, equalLeaves, isObject, type Shape, type Task } from '../../../core/internal/definition.js';
import { nodesAlong, type Finding, type Node, type Place, type Run, type Setup } from '../../../core/internal/tree.js';
import { encoder } from '../format/json.js';
import { initialStandIn, standIn, WITHHELD } from '../format/stand-ins.js';
import { findSecrets, type Hints, type Secrets } from './find-secrets.js';
import type { TraceIssue } from '../format/trace-types.js';
import { mapLeaves } from '../tree/visit.js';

/** The callback that raised an issue, with its run. The form's own issues and a server's have none. */
export function originOf(tree: Node, place: Place, finding: Finding): { task: Task; run: Run; at: Place } | undefined {
  const trail = nodesAlong(tree, place)!;
  for (let at: Place | undefined = place; at; at = at.parent) {
    for (const task of at.shape.tasks) {
      const run = trail[at.shape.depth]!.runs[task.position];
      if (!run) continue;
      const isOwn =
        at === place &&
        (finding.code === 'unavailable'
          ? run.status === 'unavailable'
          : finding.code === 'option' && task.kind === 'options');
      if (isOwn || run.findings?.[place.id]?.some((one) => equal(one, finding))) return { task, run, at };
    }
  }
  return undefined;
}

/** Takes the secrets out of what some snapshots hold. */
export class Censor {
  readonly secrets: Secrets;
  /** Writes a value as JSON. Its secrets must have been taken out. */
  readonly encode = encoder();
  private readonly numbers = new Map<unknown, number>();

  constructor(setup: Setup, snapshots: readonly Snapshot[], hints?: Hints) {
    this.secrets = findSecrets(setup, snapshots, hints);
  }

  /** Whether the form has secrets at all. Its handlers and its server see them, so their words are withheld. */
  get hasSecrets(): boolean {
    return this.secrets.hidden.size > 0;
  }

  /** A text or any other data, unless it quotes a secret. */
  scrub<Value>(value: Value): Value | typeof WITHHELD {
    return this.secrets.containsSecret(value) ? WITHHELD : value;
  }

  hides(shape: Shape): boolean {
    return this.secrets.hides(shape);
  }

  /** The stand-in for one value or text. `same` tells equal objects. */
  standIn(value: unknown, same: (a: unknown, b: unknown) => boolean = equal): string {
    if (value === '') return value;
    const { numbers } = this;
    const key = isObject(value)
      ? ([...numbers.keys()].find((one) => isObject(one) && same(one, value)) ?? value)
      : value;
    const number = numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
    // White space is blank, and yet differs from nothing.
    return typeof value === 'string' && !value.trim() ? ' '.repeat(number) : standIn(number);
  }

  /** A leaf's value or its stand-in. Whether it is blank stays visible, as the code `required` tells that anyway. */
  readonly leaf = (shape: Shape, value: unknown): unknown => {
    const { spec } = shape;
    if (!this.hides(shape)) return this.scrub(value);
    if (value == null || equal(value, spec.blank)) return value;
    if (equalLeaves(spec, value, spec.initial)) return initialStandIn(spec);
    if (spec.kind === 'choices' && Array.isArray(value)) return value.map((one) => this.standIn(one));
    return this.standIn(value, (a, b) => equalLeaves(spec, a, b));
  };

  /** A field's value, with stand-ins for the secrets in it. */
  value(shape: Shape, value: unknown): unknown {
    return this.hasSecrets ? mapLeaves(shape, value, this.leaf) : value;
  }

  /** What was typed in a field, or its stand-in. */
  text(shape: Shape, text: string): string {
    return this.hides(shape) ? this.standIn(text) : this.scrub(text);
  }

  /** A message that may have been made from a secret. */
  message(message: string, sawSecret: boolean): string {
    return sawSecret ? WITHHELD : this.scrub(message);
  }

  /** One of a field's issues. */
  issue(tree: Node, place: Place, finding: Finding): TraceIssue {
    const { code, message, severity, source } = finding;
    if (!this.hasSecrets) return { code, message, severity, source };
    const origin = originOf(tree, place, finding);
    const sawSecret =
      this.hides(place.shape) ||
      source === 'server' ||
      // A hook's reads are not tracked.
      (code === 'unreadable' && typeof nodesAlong(tree, place)!.at(-1)!.unreadable === 'string') ||
      (!!origin && this.secrets.hasSeenSecret(origin.task));
    return { code: this.scrub(code), message: this.message(message, sawSecret), severity, source };
  }

  /** What a handler or a check threw. */
  error(error: unknown, sawSecret: boolean): unknown {
    if (!sawSecret && !this.secrets.containsSecret(error)) return error;
    return error instanceof Error ? Object.assign(new Error(WITHHELD), { name: error.name }) : WITHHELD;
  }
}
