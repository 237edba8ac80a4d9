import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { AnyDefinition, Output, PartialValues } from '../index.js';
import type { OptionsArgument } from '../core/internal/connector.js';
import { isObject, planOf, readProperty, splitPath, type Shape } from '../core/internal/definition.js';
import { namesRow } from './names.js';
import type { ServerOptions, Settings, ValidationResult } from './types.js';
import { validator } from './validate.js';

/** The steps of a path, with rows as numbers and the keys of a record as text. */
function stepsOf(root: Shape, input: unknown, path: string): (string | number)[] {
  let [shape, part] = [root, input];
  return splitPath(path).map((step, at, steps) => {
    const { item, fields, spec } = shape;
    const isKey = spec.record && !Array.isArray(part) && (isObject(part) || !namesRow(step, steps[at + 1]));
    shape = isKey ? item!.fields!.get('value')! : (item ?? fields?.get(step) ?? shape);
    part = readProperty(part, step);
    return item && !isKey ? Number(step) : step;
  });
}

/** A definition as a Standard Schema that judges as `validate` does. It gives a promise only if it has to wait. */
export function toStandardSchema<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, ServerOptions<NoInfer<D>>>
): StandardSchemaV1<PartialValues<D>, Output<D>> {
  const check = validator(definition, options as Settings | undefined);

  function convert(result: ValidationResult<unknown>, input: unknown): StandardSchemaV1.Result<Output<D>> {
    if (result.valid) return { value: result.values as Output<D> };
    const { root } = planOf(definition);
    const issues = Object.values(result.errors).flat();
    return { issues: issues.map(({ message, path }) => ({ message, path: stepsOf(root, input, path) })) };
  }

  function validate(input: unknown) {
    const result = check(input);
    return result instanceof Promise ? result.then((later) => convert(later, input)) : convert(result, input);
  }

  return { '~standard': { version: 1, vendor: 'formchart', validate } };
}
