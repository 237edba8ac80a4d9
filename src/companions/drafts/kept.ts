// Which fields a draft holds.
import { isLeaf, isWithin, shapesIn, type Shape, declaredPattern } from '../../core/internal/definition.js';
import { earlierSecrets, type Context } from '../../core/internal/tree.js';

// Computed values are left out too: they may derive from a secret.
const isKeptLeaf = ({ spec, computed }: Shape) => isLeaf(spec) && !computed && !spec.secret && spec.kind !== 'file';

const keptContainers = new WeakMap<Shape, boolean>();

/** Whether drafts hold anything of a field. */
export function isKept(shape: Shape): boolean {
  if (isLeaf(shape.spec) || shape.computed) return isKeptLeaf(shape);
  // `shapesIn` ends on a recursive definition, where following `children` would not.
  if (!keptContainers.has(shape)) keptContainers.set(shape, shapesIn(shape).some(isKeptLeaf));
  return keptContainers.get(shape)!;
}

/** Tells the leaves that an earlier definition of a form had as secrets, or may have computed from one. */
export function formerSecretsOf(context: Context): (leaf: Shape) => boolean {
  const patterns = earlierSecrets(context)
    .flatMap(({ env }) => shapesIn(env.root.shape))
    .flatMap((shape) => (shape.spec.secret || shape.computed ? declaredPattern(shape) : []));
  return (leaf) => patterns.some((one) => isWithin(declaredPattern(leaf), one) || isWithin(one, declaredPattern(leaf)));
}
