export { choice, choices } from './core/choices/choice.js';
export type { SchemaOptions } from './core/definition/blank-keys.js';
export { variant, type VariantFields } from './core/choices/variant.js';
export { group, list } from './core/definition/containers.js';
export { defineForm, type Definition } from './core/definition/define.js';
export { lazy } from './core/definition/lazy.js';
export { boolean, custom, file, text } from './core/definition/leaves.js';
export type { AllMessages, Message, Messages } from './core/definition/messages.js';
export type { Mark, Output } from './core/definition/output-types.js';
export type { Path, PathOf, Pattern, ValueAt } from './core/definition/path-types.js';
export { record } from './core/definition/record.js';
export type {
  AsyncRuleOptions,
  CallbackContext,
  Issue,
  IssueDictionary,
  Problem,
  Rule,
  Severity,
  Verdict,
} from './core/definition/rule.js';
export type {
  AnyDefinition,
  Fields,
  FieldSpec,
  GroupSpec,
  LazySpec,
  LeafSpec,
  ListSpec,
  PartialValues,
  RecordSpec,
  Services,
  ShowErrors,
  Values,
} from './core/definition/types.js';
export * from './core/rules/index.js';
export type { OrBlank } from './core/rules/types.js';
export * from './core/text/index.js';
export type {
  Connector,
  Field,
  FieldNotification,
  FieldState,
  Group,
  GroupOf,
  List,
  ListOf,
  ListState,
  Section,
  SectionState,
  Source,
} from './core/form/tracking/field-types.js';
export type { AnyForm, Form, FormState } from './core/form/connectors/form-types.js';
export { connect, createForm } from './core/form/connectors/create-form.js';
export type {
  FormActor,
  FormContext,
  FormMachine,
  FormNotification,
  FormParentEvent,
  FormSnapshot,
  FormStateValue,
} from './core/form/machine/types.js';
export { formMachine } from './core/form/machine/form-machine.js';
export type {
  Followable,
  FormOptions,
  LastResult,
  MachineOptions,
  SaveContext,
  ServerErrors,
  SubmitContext,
} from './core/form/machine/options.js';
export type { FormEvent } from '../machines/form-events.js';
export type { Change, SubmitResult, SubmitStatus } from './core/model/tree/context.js';
export type { Conflict } from './core/model/tree/conflicts.js';
export { writeBack } from './core/form/connectors/write-back.js';
