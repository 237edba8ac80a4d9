// A form as a machine that someone else runs, alone or as a child.
import { sendTo, type AnyEventObject } from 'xstate';
import type { MoreActions } from './effects.js';
import type { OptionsArgument, MachineOptions, Settings } from './options.js';
import { createSetup } from './setup.js';
import type { ActionArguments } from './patches/pure-action.js';
import type { AnyDefinition } from '../../definition/types.js';
import { sharedConfig } from './shared-config.js';
import type { FormMachine } from './types.js';
import { HostedMachine } from './patches/hosted-machine.js';
import { implement } from './implement.js';

/** Made once, as the other actions are. */
const tellParent = /* @__PURE__ */ sendTo(
  ({ self }: ActionArguments) => self._parent!,
  (_, event: AnyEventObject) => event,
);

const notifyParent: MoreActions = ({ settings }, self, { ended }) =>
  (settings.notifyParent && self._parent ? ended : []).map(({ kind, result }) => ({
    type: 'tellParent',
    params: { type: kind === 'submit' ? 'form.submitted' : 'form.saved', id: self.id, result },
  }));

/**
 * A definition as an ordinary XState machine, for `createActor`, `useMachine`, `invoke` or the pure `transition`. An
 * actor's `input` may be `{ values }`.
 */
export function formMachine<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, MachineOptions<NoInfer<D>>>
): FormMachine<D> {
  const setup = createSetup(definition, (options ?? {}) as Settings);
  const { actions, ...others } = implement(setup, notifyParent);
  return new HostedMachine(sharedConfig(setup), {
    ...others,
    actions: { ...actions, tellParent },
  }) as unknown as FormMachine<D>;
}
