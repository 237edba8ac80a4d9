export { choice, choices } from './definition/choice.js';
export type { SchemaOptions } from './definition/blank-keys.js';
export { group, list, variant, type VariantFields } from './definition/containers.js';
export { defineForm, type Definition } from './definition/define.js';
export { lazy } from './definition/lazy.js';
export { boolean, custom, file, text } from './definition/leaves.js';
export type { AllMessages, Message, Messages } from './definition/messages.js';
export type { Mark, Output } from './definition/output-types.js';
export type { Path, Pattern, ValueAt } from './definition/path-types.js';
export { record } from './definition/record.js';
export type {
  AsyncRuleOptions,
  CallbackContext,
  Issue,
  IssueDictionary,
  Problem,
  Rule,
  Severity,
  Verdict,
} from './definition/rule.js';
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
  Values,
} from './definition/types.js';
export * from './rules/index.js';
export type { OrBlank } from './rules/types.js';
export * from './text/index.js';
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
} from './form/connection/field-types.js';
export type { AnyForm, Form, FormState } from './form/connectors/form-types.js';
export { connect, createForm } from './form/connectors/create-form.js';
export type {
  FormActor,
  FormContext,
  FormMachine,
  FormNotification,
  FormSnapshot,
  FormStateValue,
} from './form/machine/types.js';
export { formMachine } from './form/machine/form-machine.js';
export type {
  FormOptions,
  LastResult,
  MachineOptions,
  SaveContext,
  ServerErrors,
  SubmitContext,
} from './form/machine/options.js';
export type { FormEvent } from '../machines/form-events.js';
export type { Change, ShowErrors, SubmitResult } from './model/tree/context.js';
export type { Conflict } from './model/actions/conflicts.js';
export { writeBack } from './form/connectors/write-back.js';
