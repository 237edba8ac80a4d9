// Listens to a running form. It keeps snapshots, which share their structure, so an event costs little.
import type { AnyEventObject } from 'xstate';
import type { Connection, Snapshot } from '../../internal/connector.js';
import { isBlank, isWithin, type Shape } from '../../internal/definition.js';
import { changesBetween, followPath, type Setup } from '../../internal/tree.js';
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
  known: Set<Shape>,
): Shape[] {
  const paths = pathsIn(event);
  if (!paths.length || !tasks.some(({ kind }) => kind === 'change')) return [];
  const { tree } = after.context;
  const changes = changesBetween(root.shape, tree, before.context.tree).map((change) => ({
    ...change,
    shape: followPath(tree, root, change.path).place.shape,
  }));
  if (!changes.some(({ shape }) => shape.spec.secret || known.has(shape))) return [];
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
  private readonly writtenByHooks: Set<Shape>;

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
    this.writtenByHooks = possiblyWrittenByHooks(connection.setup, this.last);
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
    this.stop = () => subscriptions.forEach((subscription) => subscription.unsubscribe());
  }

  /** The form before the first event that is kept. */
  get start(): Snapshot {
    return this.entries[0]?.before ?? this.last;
  }

  /** A censor for some of the entries, in order. It also knows the secrets that the form holds by now. */
  censor(entries: readonly Entry[] = this.entries): Censor {
    const snapshots = [...entries.flatMap(({ before, after }) => [before, after]), this.last];
    const isStillTyping = (index: number) => {
      const next = entries[Math.ceil(index / 2)];
      return next?.event.type === 'field.input' && next.before.context.typing === next.after.context.typing;
    };
    return new Censor(this.connection.setup, snapshots, { writtenByHooks: this.writtenByHooks, isStillTyping });
  }

  private add(event: AnyEventObject, after: Snapshot, refused: Entry['refused']): void {
    const { setup } = this.connection;
    const before = this.last;
    this.last = after;
    // XState does not guard its inspectors, so an exception here would break the form.
    try {
      const entry = { time: Date.now(), event: capture(setup, before.context, event), before, after, refused };
      for (const shape of writtenWithSecret(setup, entry, this.writtenByHooks)) this.writtenByHooks.add(shape);
      if (this.entries.push(entry) > this.limit) {
        this.entries.shift();
        this.dropped++;
      }
      this.listener?.(entry);
    } catch (error) {
      this.connection.report(error);
    }
  }
}
