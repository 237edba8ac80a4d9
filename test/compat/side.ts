// One library's form with a simulated clock and network. It uses the public API only.
import type * as core from 'formchart';
import type * as drafts from 'formchart/drafts';
import type * as inspect from 'formchart/inspect';
import { join, partsIn, type Behaviour, type Blueprint, type Part } from '../laws/blueprint.js';
import { define } from '../laws/define.js';

export type Library = typeof core & typeof drafts & typeof inspect & { release?: string };

/** How a form is started and used. */
export interface Start {
  values?: unknown;
  showErrors?: string;
  history?: number;
  /** By default `onSubmit` and `onSave` wait for a step that ends them. */
  handlers?: 'none' | 'prompt';
  /** Every `changed` calls `save()`. */
  autosave?: boolean;
  /** Nobody subscribes to the form or its fields. */
  unwatched?: boolean;
  /** A trace is recorded, and replayed by both libraries. */
  recorded?: boolean;
  /** Async rules read other fields when they answer, as if after an `await`. */
  late?: boolean;
}

const emptyLog = () => ({
  notifications: [] as unknown[],
  results: [] as unknown[],
  handlers: [] as unknown[],
  // The order within these lists is not promised, so they are sorted.
  subscribers: [] as string[],
  asked: [] as string[],
  aborted: [] as string[],
  onError: [] as string[],
});

// Each answer comes in a task of its own, because how many turns a promise takes inside a library is not promised.
const later = (settle: (error?: Error) => void) => (error?: Error) => void setImmediate(settle, error);

export class Side {
  form;
  recorder;
  log = emptyLog();
  locale = 'en-US';
  /** The async callbacks that have yet to answer. */
  readonly checks: { name: string; answer: () => void; fail: () => void }[] = [];
  /** The calls of `onSubmit` and `onSave` that have yet to return. */
  readonly requests: { kind: string; context; finish: () => void; fail: (error: Error) => void }[] = [];
  readonly timers = new Map<number, { at: number; fire: () => void }>();
  readonly definition;
  private connectors = new Set<core.Field<unknown>>();
  private now = 0;
  private nextTimer = 1;

  constructor(
    readonly library: Library,
    private readonly blueprint: Blueprint,
    private readonly start: Start,
  ) {
    this.definition = define(blueprint, { formchart: library, answer: (work, call) => this.hold(work, call) });
    this.open({ values: start.values });
  }

  private hold(work: () => unknown, { behaviour, given }: { behaviour: Behaviour; given: unknown[] }) {
    const { kind, on } = behaviour;
    const { path = on, signal } = (kind === 'schema' ? {} : given.at(-1)) as { path?: string; signal?: AbortSignal };
    const value = kind === 'options' ? '' : ` about ${JSON.stringify(given[0])}`;
    const name = `${kind} ${this.blueprint.behaviours.indexOf(behaviour)} at '${path}'${value}`;
    this.log.asked.push(name);
    signal?.addEventListener('abort', () => this.log.aborted.push(name));
    const isLate = kind === 'async' && this.start.late;
    const result = isLate ? undefined : work();
    const turn = new Promise<void>((answer, reject) => {
      this.checks.push({ name, answer: later(() => answer()), fail: later(() => reject(new Error('Unreachable.'))) });
    });
    return turn.then(() => (isLate ? work() : result));
  }

  private handler(kind: string) {
    if (this.start.handlers === 'none') return undefined;
    return (payload, context) => {
      const { intent, changes, path, signal } = context;
      this.log.handlers.push({ kind, payload, intent, changes, path });
      signal.addEventListener('abort', () => this.log.aborted.push(kind));
      if (this.start.handlers === 'prompt') return undefined;
      return new Promise<void>((finish, fail) =>
        this.requests.push({ kind, context, finish: later(() => finish()), fail: later(fail) }),
      );
    };
  }

  /** Starts a form, in place of the one that ran before. */
  open(source: { values?: unknown; snapshot?: unknown }) {
    const { showErrors, history, autosave, unwatched, recorded } = this.start;
    this.form?.stop();
    const form = this.library.createForm(this.definition, {
      ...source,
      showErrors,
      history,
      locale: this.locale,
      services: {},
      clock: {
        setTimeout: (fire, delay) => {
          this.timers.set(this.nextTimer, { at: this.now + delay, fire });
          return this.nextTimer++;
        },
        clearTimeout: (id) => this.timers.delete(id),
      },
      onSubmit: this.handler('submit'),
      onSave: this.handler('save'),
      onError: (error) => this.log.onError.push(String(error)),
    } as never);
    this.form = form;
    if (recorded) this.recorder = this.library.record(form);
    this.connectors = new Set();
    form.on('*', (notification) => this.log.notifications.push(notification));
    if (autosave) form.on('changed', () => void form.save());
    if (!unwatched) form.subscribe(() => this.log.subscribers.push('the form'));
  }

  /** Moves the clock on to the next timer, and fires all that are due then. */
  tick() {
    if (!this.timers.size) return;
    this.now = Math.min(...[...this.timers.values()].map(({ at }) => at));
    for (const [id, { at, fire }] of [...this.timers]) if (at === this.now && this.timers.delete(id)) fire();
  }

  /** The part of every field that the form has now, by path. */
  parts(): Map<string, Part> {
    const parts = new Map<string, Part>();
    function visit(path: string, part: Part, value) {
      parts.set(path, part);
      const inner = part.item ? value.map(() => part.item) : partsIn(part);
      for (const step of Object.keys(inner)) visit(join(path, step), inner[step], value[step]);
    }
    visit('', { kind: 'group', fields: this.blueprint.fields }, this.form.get().values);
    return parts;
  }

  private follow(path: string) {
    const field = this.form.field(path);
    if (!this.connectors.has(field) && !this.start.unwatched) {
      field.subscribe((state) => this.log.subscribers.push(`'${state.path}'`));
    }
    this.connectors.add(field);
    return field.get();
  }

  /** All that can be seen of the form now, and what has happened since the last call. */
  observe() {
    const { form, log } = this;
    this.log = emptyLog();
    for (const list of [log.subscribers, log.asked, log.aborted, log.onError]) list.sort();
    const paths = [...this.parts().keys()];
    const fields = Object.fromEntries(paths.map((path) => [path, this.follow(path)]));
    return {
      chart: form.actor.getSnapshot().value,
      form: form.get(),
      fields,
      removed: [...this.connectors].map((field) => field.get()).filter(({ removed }) => removed),
      section: form.section(...Object.keys(this.blueprint.fields).slice(0, 2)).get(),
      summary: form.summary(),
      changes: form.changes(),
      timers: [...this.timers.values()].map(({ at }) => at - this.now).sort((a, b) => a - b),
      ...log,
    };
  }
}

export type Observation = ReturnType<Side['observe']>;
