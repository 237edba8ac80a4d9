// A secret outlives the definition that marked it: its field may stay, or one that was worked out from it.
import { shapesIn } from '../../definition/shape.js';
import type { Context, Environment } from '../../model/tree/context.js';

/** A form as it last was under a definition that had secrets. */
export interface Earlier {
  readonly env: Environment;
  readonly context: Context;
}

const byToken = new WeakMap<object, Map<string, Earlier>>();

/** What `redefine` has replaced in a form. Drafts and the inspector go on hiding its secrets. */
export const earlierSecrets = ({ definition }: Context): Earlier[] => [...(byToken.get(definition!)?.values() ?? [])];

/** Notes the form that the definition with a token replaces. Of those with the same fields, only the last is kept. */
export function rememberSecrets(token: object, context: Context, env: Environment): void {
  const shapes = shapesIn(env.root.shape);
  const earlier = new Map(byToken.get(context.definition!));
  const fields = shapes.map(({ pattern, spec, tasks }) => [pattern, spec.secret, tasks.length]).join();
  if (shapes.some(({ spec }) => spec.secret))
    earlier.set(fields, { env, context: { ...context, definition: undefined } });
  byToken.set(token, earlier);
}
