// Listens to a running form. It keeps snapshots, which share their structure, so an event costs little.
import type { AnyEventObject } from 'xstate';
import { sessionOf, type Connection, type Snapshot } from '../../../core/internal/connector.js';
import { isBlank, isWithin, type Shape, declaredPattern } from '../../../core/internal/definition.js';
import { changesBetween, followPath, setupAt, type Setup } from '../../../core/internal/tree.js';
import { Censor } from '../secrets/censor.js';
import { capture, pathsIn } from '../tree/capture.js';
import { possiblyWrittenByHooks } from '../secrets/find-secrets.js';
import { leavesIn } from '../tree/visit.js';

/** One event, and the form on either side of it. */
export interface Entry {
  /** Milliseconds since the epoch. */
  readonly time: number;
  readonly event: AnyEventObject;
  readonly before: Snapshot;
  readonly after: Snapshot;
  readonly refused: { readonly path: string; readonly message: string } | undefined;
}

/** The fields that hooks wrote in an event that changed a secret. They may hold it in any disguise. */
function writtenWithSecret(
  { env: { root, tasks } }: Setup,
  { event, before, after }: Entry,
  known: ReadonlySet<string>,
): Shape[] {
  const paths = pathsIn(event);
  if (!paths.length || !tasks.some(({ kind }) => kind === 'change')) return [];
  const { tree } = after.context;
  const changes = changesBetween(root.shape, tree, before.context.tree).map((change) => ({
    ...change,
    shape: followPath(tree, root, change.path).place.shape,
  }));
  if (!changes.some(({ shape }) => shape.spec.secret || known.has(declaredPattern(shape)))) return [];
  return changes
    .filter(({ shape, value }) => !shape.computed && !isBlank(shape.spec, value))
    .filter(({ path }) => !paths.some((given) => isWithin(path, given)))
    .flatMap(({ shape }) => leavesIn(shape));
}

/** The latest events of a form. */
export class Journal {
  readonly entries: Entry[] = [];
  /** How many events came before the first that is kept. */
  dropped = 0;
  /** The form after the last event. */
  last: Snapshot;
  readonly stop: () => void;
  /** The declared patterns of the fields that hooks wrote from a secret, or that an earlier definition had to hide. */
  private readonly alsoHidden: Set<string>;
  /** The labels that the form had at each snapshot. */
  private readonly labels = new WeakMap<Snapshot, Setup['env']['labels']>();

  constructor(
    readonly connection: Connection,
    private readonly limit = 1000,
    private readonly listener?: (entry: Entry) => void,
  ) {
    if (!(limit >= 1 && (Number.isInteger(limit) || limit === Infinity))) {
      throw new RangeError(`limit must be a whole number of events, 1 or more. It is ${String(limit)}.`);
    }
    const { actor } = connection;
    this.last = connection.snapshot();
    this.alsoHidden = possiblyWrittenByHooks(this.setup, this.last);
    this.labels.set(this.last, this.setup.env.labels);
    let refused: Entry['refused'];
    let sent = false;
    const subscriptions = [
      actor.on('refused', (notification: Entry['refused']) => (refused = notification)),
      actor.system.inspect((seen) => {
        if (seen.actorRef !== actor) return;
        sent ||= seen.type === '@xstate.event';
        if (seen.type !== '@xstate.snapshot' || /^xstate\.(init|stop)$/.test(seen.event.type)) return;
        const after = seen.snapshot as unknown as Snapshot;
        // Started from a listener, we hear of the event that is in the starting snapshot already.
        if (sent || after !== this.last) this.add(seen.event, after, refused);
        refused = undefined;
      }),
    ];
    sessionOf(actor).recorders++;
    this.stop = () => {
      if (subscriptions.length) sessionOf(actor).recorders--;
      for (const subscription of subscriptions.splice(0)) subscription.unsubscribe();
    };
  }

  /** The form before the first event that is kept. */
  get start(): Snapshot {
    return this.entries[0]?.before ?? this.last;
  }

  /** The setup of all the entries that are kept. */
  get setup(): Setup {
    return setupAt(this.connection.setup, this.last.context);
  }

  get labelsAtStart(): Setup['env']['labels'] {
    return this.labels.get(this.start);
  }

  /** A censor for some of the entries, in order. It also knows the secrets that the form holds by now. */
  censor(entries: readonly Entry[] = this.entries): Censor {
    const snapshots = [...entries.flatMap(({ before, after }) => [before, after]), this.last];
    const isStillTyping = (index: number) => {
      const next = entries[Math.ceil(index / 2)];
      return next?.event.type === 'field.input' && next.before.context.typing === next.after.context.typing;
    };
    return new Censor(this.setup, snapshots, { alsoHidden: this.alsoHidden, isStillTyping });
  }

  /** A definition is code, which a trace cannot hold. So the journal starts again with the form under its new one. */
  private restart(after: Snapshot): void {
    const { hidden } = this.censor().secrets;
    for (const pattern of hidden) this.alsoHidden.add(pattern);
    this.dropped += this.entries.splice(0).length + 1;
    this.last = after;
  }

  private captured(event: AnyEventObject, before: Snapshot): AnyEventObject {
    const { setup } = this;
    if (event.type === 'redefine') return { type: event.type, ignored: true };
    const isRelabelled = event.type === 'configure' && event.labels;
    return capture(setup, before.context, isRelabelled ? { ...event, labels: setup.env.labels ?? {} } : event);
  }

  private add(given: AnyEventObject, after: Snapshot, refused: Entry['refused']): void {
    const before = this.last;
    // XState does not guard its inspectors, so an exception here would break the form.
    try {
      const isRedefined = after.context.definition !== before.context.definition;
      if (isRedefined) this.restart(after);
      this.last = after;
      const event = this.captured(given, before);
      this.labels.set(after, event.type === 'configure' && event.labels ? event.labels : this.labels.get(before));
      const entry = { time: Date.now(), event, before: isRedefined ? after : before, after, refused };
      for (const shape of writtenWithSecret(this.setup, entry, this.alsoHidden))
        this.alsoHidden.add(declaredPattern(shape));
      if (!isRedefined && this.entries.push(entry) > this.limit) {
        this.entries.shift();
        this.dropped++;
      }
      this.listener?.(entry);
    } catch (error) {
      this.last = after;
      this.connection.report(error);
    }
  }
}
