// `useMachine` takes two machines with one config for the same, and starts a new actor for any other.
import { formChart } from '../../../../machines/form.js';
import { shapesIn } from '../../definition/shape.js';
import type { Setup } from './setup.js';

const configs = /* @__PURE__ */ new Map<string, object>();

/**
 * One config for all definitions of the same outline, so that one made anew on each render is the same machine. Outlines
 * are kept for good, so `createForm` does without this: a server may be given ever new ones.
 */
export function sharedConfig({ env }: Setup): object {
  const fields = shapesIn(env.root.shape).map(({ name, depth, spec, tasks }) => [
    name,
    depth,
    spec.kind,
    tasks.map(({ kind }) => kind),
  ]);
  const outline = JSON.stringify(fields);
  if (!configs.has(outline)) configs.set(outline, { ...formChart.config });
  return configs.get(outline)!;
}
