import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isStandardSchema, isThenable, parseWith } from '../definition/standard-schema.js';
import { demand, described } from './built-in.js';
import type { BuiltInRule, OrBlank, Widen } from './types.js';

/** The kind of value that a schema takes. Telling whether a value of that kind will do is the schema's job. */
type KindOf<Input> = Input extends readonly unknown[]
  ? readonly unknown[]
  : Input extends object
    ? object
    : Widen<Input>;

/** Checks a field with a Standard Schema, sync or async, also while it is blank. What it returns is submitted. */
export function schema<Schema extends StandardSchemaV1>(
  standardSchema: Schema,
): BuiltInRule<OrBlank<KindOf<StandardSchemaV1.InferInput<Schema>>>, object> & {
  readonly '~output': StandardSchemaV1.InferOutput<Schema>;
} {
  demand(isStandardSchema(standardSchema), 'schema', 'a Standard Schema, such as one from Zod, Valibot or ArkType');
  const parse = parseWith(standardSchema);
  // A form runs `parse` instead. This is for a direct call, which cannot wait.
  const rule: object = described('schema', [standardSchema], {}, (value, context) => {
    const parsed = parse(value, context as never);
    if (!isThenable(parsed)) return 'problems' in parsed ? parsed.problems : undefined;
    parsed.then(undefined, () => {});
    throw new Error("This schema is async, so it cannot be called as a rule. List schema() among the field's rules.");
  });
  return Object.assign(rule, { parse }) as never;
}
