import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { AnyDefinition, Output, PartialValues } from '../index.js';
import type { OptionsArgument } from '../internal/connector.js';
import { planOf, splitPath, type Shape } from '../internal/definition.js';
import type { ServerOptions, Settings, ValidationResult } from './types.js';
import { validator } from './validate.js';

/** The steps of a path, with rows as numbers. */
function stepsOf(root: Shape, path: string): (string | number)[] {
  let shape = root;
  return splitPath(path).map((step) => {
    const { item, fields } = shape;
    shape = item ?? fields!.get(step)!;
    return item ? Number(step) : step;
  });
}

/** A definition as a Standard Schema that judges as `validate` does. It gives a promise only if it has to wait. */
export function toStandardSchema<D extends AnyDefinition>(
  definition: D,
  ...[options]: OptionsArgument<D, ServerOptions<NoInfer<D>>>
): StandardSchemaV1<PartialValues<D>, Output<D>> {
  const check = validator(definition, options as Settings | undefined);
  const { root } = planOf(definition);

  function convert(result: ValidationResult<unknown>): StandardSchemaV1.Result<Output<D>> {
    if (result.valid) return { value: result.values as Output<D> };
    const issues = Object.values(result.errors).flat();
    return { issues: issues.map(({ message, path }) => ({ message, path: stepsOf(root, path) })) };
  }

  function validate(input: unknown) {
    const result = check(input);
    return result instanceof Promise ? result.then(convert) : convert(result);
  }

  return { '~standard': { version: 1, vendor: 'formchart', validate } };
}
