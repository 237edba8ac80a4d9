// One runner for each kind of callback. Hooks have none, since they keep nothing: actions/hooks.ts calls them.
import type { Task } from '../../../definition/shape.js';
import type { TaskKind } from '../../../definition/tasks.js';
import { asyncRuleRunner } from './async-rule.js';
import { computeRunner } from './compute.js';
import { activeRunner, readonlyRunner, requiredRunner } from './conditions.js';
import { ruleRunner } from './rule.js';
import type { Runner } from './runner.js';
import { schemaRunner } from './schema.js';

const RUNNERS: Readonly<Partial<Record<TaskKind, Runner>>> = {
  compute: computeRunner,
  active: activeRunner,

  readonly: readonlyRunner,
  required: requiredRunner,
  rule: ruleRunner,
  schema: schemaRunner,
  async: asyncRuleRunner,
};

/** The runner of a task that is no hook. */
export const runnerOf = ({ kind, options, shape }: Task): Runner =>
  RUNNERS[kind] ?? ((options?.runner ?? shape.spec.offering) as Runner);
