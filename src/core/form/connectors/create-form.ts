// The ways to get a form: start one, prepare one, or connect to a running actor.
import { createActor, type ActorOptions, type ActorRefFrom, type AnyActorRef, type AnyStateMachine } from 'xstate';
import { createSetup } from '../machine/setup.js';
import { setupOf } from '../machine/patches/state-machine.js';
import { advise } from '../../definition/mistake.js';
import type { AnyDefinition } from '../../definition/types.js';
import { checksIn } from '../machine/checks.js';
import { machineOf } from '../machine/implement.js';
import type { FormOptions, OptionsArgument, Settings } from '../machine/options.js';
import type { FormActor, FormMachine } from '../machine/types.js';
import { follow } from './follow.js';
import type { Form } from './form-types.js';
import { createFormConnector } from './form.js';
import { ActorConnection } from '../tracking/actor-connection.js';
import { HostedConnection } from '../tracking/hosted-connection.js';

/** A `Form` for a running actor of `formMachine`. Its `stop` only disconnects. */
export function connect<D extends AnyDefinition>(actor: ActorRefFrom<FormMachine<D>> | FormActor<D>): Form<D> {
  if (!setupOf(actor as AnyActorRef)) throw new Error(advise('not a form actor'));
  const connection = new HostedConnection(actor as AnyActorRef);
  return createFormConnector(connection, () => connection.close()) as unknown as Form<D>;
}

function assemble<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const { inspect, clock, snapshot, data, follow: sources } = options ?? {};
  const machine = machineOf(createSetup(definition, (options ?? {}) as Settings));
  const actor = createActor(machine, { inspect, snapshot, ...(clock && { clock }) } as ActorOptions<AnyStateMachine>);
  const first = actor.getSnapshot();
  if (first.status === 'error') throw first.error;
  const connection = new ActorConnection(actor);
  if (sources) follow(connection, sources);
  // The record may have changed while the form was stored.
  if (snapshot != null && data != null) actor.send({ type: 'refresh', values: data, whole: true });
  function stop(): void {
    const { request } = connection.context;
    if (!connection.stopped && request) {
      connection.interruptedRequest = request;
      actor.send({ type: 'submit.cancel' });
    }
    connection.close();
    actor.stop();
  }
  return createFormConnector(connection, stop) as unknown as Form<D>;
}

/** A form whose actor has yet to be started, and may never be. Until then it has no request and no timer open. */
export function prepareForm<D extends AnyDefinition>(
  definition: D,
  ...options: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const form = assemble<D>(definition, ...options);
  // The actor calls them again, if it is ever started.
  for (const { call } of checksIn(form.actor.getSnapshot())?.starts.values() ?? []) call?.controller.abort();
  return form;
}

/** Starts a form. */
export function createForm<D extends AnyDefinition>(
  definition: D,
  ...options: OptionsArgument<D, FormOptions<NoInfer<D>>>
): Form<D> {
  const form = assemble<D>(definition, ...options);
  form.actor.start();
  return form;
}
