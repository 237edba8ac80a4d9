// A form's machine as the compiler sees it.
import type { Actor, MetaObject, SnapshotFrom, StateMachine } from 'xstate';
import type { FormEvent } from '../../../../machines/form-events.js';
import type { Output } from '../../definition/output-types.js';
import type { IssueDictionary } from '../../definition/rule.js';
import type { AnyDefinition, PartialValues, Values } from '../../definition/types.js';
import type { Notification, SubmitResult } from '../../model/tree/context.js';

/** The public part of a machine's context. Its other keys are private. */
export interface FormContext<D extends AnyDefinition> {
  readonly values: Values<D>;
  readonly committed: Values<D>;
  readonly errors: IssueDictionary;
  readonly warnings: IssueDictionary;
}

/** The states that a form's three regions are in. */
export type FormStateValue = {
  edit: 'committed' | { editing: 'clean' | 'dirty' };
  validity: 'validating' | 'invalid' | 'pendingAsync' | 'valid';
  submit: 'idle' | 'waiting' | 'submitting' | 'succeeded' | 'failed';
};

/** The tags of a form's states, for `snapshot.hasTag`. */
export type FormTag = 'dirty' | 'invalid' | 'pending' | 'submitting';

/** What a form with `notifyParent` sends its parent. `id` is that of the form's actor. */
export type FormParentEvent<D extends AnyDefinition = AnyDefinition> =
  | { readonly type: 'form.submitted'; readonly id: string; readonly result: SubmitResult<Output<D>> }
  | { readonly type: 'form.saved'; readonly id: string; readonly result: SubmitResult<Values<D>> };

/** What a form's machine emits, and what `form.on` listens to. */
export type FormNotification<D extends AnyDefinition = AnyDefinition> = Notification<Values<D>, Output<D>>;

/** The machine of a form. */
export type FormMachine<D extends AnyDefinition> = StateMachine<
  FormContext<D>,
  FormEvent,
  Record<never, never>,
  never,
  never,
  never,
  never,
  FormStateValue,
  FormTag,
  { readonly values?: PartialValues<D> | undefined } | undefined,
  never,
  FormNotification<D>,
  MetaObject,
  Record<never, never>
>;

/** A running form's actor. */
export type FormActor<D extends AnyDefinition> = Actor<FormMachine<D>>;

/** A snapshot of a form's actor. */
export type FormSnapshot<D extends AnyDefinition> = SnapshotFrom<FormMachine<D>>;
