import type { Shape } from '../definition/shape.js';
import type { Node } from './node.js';

/** A field's output before its own schemas: fresh objects, without the inactive fields. */
export function inputOf(shape: Shape, node: Node): unknown {
  const { item, fields, children, spec } = shape;
  if (item) return node.children.filter((row) => !row.off).map((row) => outputOf(item, row));
  if (!fields) return spec.kind === 'choices' ? [...(node.value as unknown[])] : node.value;
  return Object.fromEntries(
    children
      .filter(({ position }) => !node.children[position]!.off)
      .map((field) => [field.name, outputOf(field, node.children[field.position]!)]),
  );
}

/** What is submitted for a field: what its last schema made of it, if it has one. */
export function outputOf(shape: Shape, node: Node): unknown {
  const schema = shape.tasks.findLast(({ kind }) => kind === 'schema');
  const parsed = schema && (node.runs[schema.slot]?.result as { output: unknown } | undefined);
  return parsed ? parsed.output : inputOf(shape, node);
}
