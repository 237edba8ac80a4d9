import type { InspectionEvent, Observer } from 'xstate';
import type { AnyDefinition, Path, Source, Values } from '../../index.js';

/** One step of a wizard. */
export interface Step<D extends AnyDefinition, Id extends string = string> {
  readonly id: Id;
  /** What the step validates. A group or a list brings all that is in it. */
  readonly fields: readonly Path<D>[];
  /** Whether the step is shown. It does not switch the fields off: `activeWhen` does. */
  readonly when?: ((context: { readonly values: Values<D> }) => boolean) | undefined;
}

/** What a wizard tells about one step. */
export interface StepState<Id extends string = string> {
  readonly id: Id;
  /** No error and nothing pending in its fields. The last step also has the errors that belong to no step. */
  readonly valid: boolean;
  readonly pending: boolean;
  readonly skipped: boolean;
}

/** What a wizard's `get()` returns. */
export interface WizardState<Id extends string = string> {
  /** The step that shows. */
  readonly step: Id;
  /** Every step in order, the skipped ones too. */
  readonly steps: readonly StepState<Id>[];
  /** There is no step to go back to. */
  readonly first: boolean;
  /** There is no step to go on to. */
  readonly last: boolean;
  /** `next` or `goTo` is waiting for a verdict. */
  readonly checking: boolean;
}

/** The options of `createWizard`. */
export interface WizardOptions {
  /** Gets what a `when` or a subscriber throws, and hears of an error that no step shows. Default `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined;
  /** XState's inspector for the wizard's machine. */
  readonly inspect?: Observer<InspectionEvent> | ((event: InspectionEvent) => void) | undefined;
}

/** A form in steps. Its methods work unbound. */
export interface Wizard<Id extends string = string> extends Source<WizardState<Id>> {
  /** Validates this step and waits for its checks. Resolves to whether it moved. */
  readonly next: () => Promise<boolean>;
  /** Goes back without validating. Returns whether there was a step to go to. */
  readonly back: () => boolean;
  /** Goes to a step. On the way forward it stops on the first invalid one. Resolves to whether it arrived. */
  readonly goTo: (id: Id, options?: { readonly validate?: boolean | undefined }) => Promise<boolean>;
  /** Ends the wizard, and leaves the form running. */
  readonly stop: () => void;
}
