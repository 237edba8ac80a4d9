// A field's value as handlers and schemas get it.
import { tasksOf, type Shape } from '../../definition/shape.js';
import type { Node } from './node.js';
import { unwrap } from './view.js';

/** A field's value in fresh objects, which their receiver may change. `part` gives each child. */
function assemble(
  shape: Shape,
  node: Node,
  part: (shape: Shape, node: Node) => unknown,
  keepsInactive?: boolean,
): unknown {
  const { item, fields, children, spec } = shape;
  const isKept = ({ off }: Node) => keepsInactive || !off;
  if (item) return node.children.filter(isKept).map((row) => part(item, row));
  if (!fields) return spec.kind === 'choices' ? [...(node.value as unknown[])] : node.value;
  const values: Record<string, unknown> = {};
  node.children.forEach((child, at) => isKept(child) && (values[children[at]!.name] = part(children[at]!, child)));
  const rest = unwrap(node.rest, true) as Node['rest'];
  return spec.mapper
    ? spec.mapper.write(values, rest, shape, node)
    : { ...values, ...(spec.unknownKeys === 'keep' && rest) };
}

/** A copy of a field's value, with the keys that it keeps. */
export const copyOf = (shape: Shape, node: Node): unknown => assemble(shape, node, copyOf, true);

/** A field's output before its own schemas, without the inactive fields. */
export function inputOf(shape: Shape, node: Node): unknown {
  const value = assemble(shape, node, outputOf);
  return shape.spec.record?.toObject(value as unknown[]) ?? value;
}

/** What is submitted for a field: what its last schema made of it, if it has one. */
export function outputOf(shape: Shape, node: Node): unknown {
  const schema = tasksOf(shape, 'schema').at(-1);
  const parsed = schema && (node.runs[schema.position]?.result as { output: unknown } | undefined);
  return parsed ? unwrap(parsed.output, true) : inputOf(shape, node);
}
