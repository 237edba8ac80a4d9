// The kinds of callback that a definition can declare, and what the model needs to know of each.
import type { Issue } from './rule.js';
import type { Attachment } from './spec.js';

/** The kinds of callback. `required` is the condition of `required({ when })`. */
export type TaskKind = Attachment['kind'] | 'required';

/** What sets one kind of callback apart. */
export interface TaskTraits {
  /** When it runs. Hooks answer to writes; the other stages follow in this order. */
  readonly stage: 'hook' | 'derive' | 'options' | 'rule' | 'schema' | 'async';
  /** Its first argument: a view whose reads are tracked, the field's whole value, or the field's output. */
  readonly takes?: 'view' | 'value' | 'output';
  /** It may answer with a promise. */
  readonly mayWait?: true;
  /** The `source` of its issues, if that is not `rule`. */
  readonly source?: Issue['source'];
}

/** The traits of each kind. */
export const TASK_TRAITS: Readonly<Record<TaskKind, TaskTraits>> = {
  changing: { stage: 'hook' },
  change: { stage: 'hook' },
  compute: { stage: 'derive' },
  active: { stage: 'derive' },
  options: { stage: 'options', mayWait: true },
  branch: { stage: 'options' },
  readonly: { stage: 'rule' },
  required: { stage: 'rule' },
  rule: { stage: 'rule', takes: 'view' },
  schema: { stage: 'schema', source: 'schema', takes: 'output', mayWait: true },
  async: { stage: 'async', source: 'async', takes: 'value', mayWait: true },
};
