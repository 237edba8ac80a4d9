import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldSpec } from '../../index.js';
import { readProperty, SUBJECT, whenParsed, type Subject } from '../../core/internal/definition.js';
import { type Blank, inputOf } from '../blanks/input.js';
import { rememberingMapper } from '../blanks/mapper.js';
import { definitionOf, mapObject, type FormOptions } from '../fields/form.js';
import type { Mapped } from '../fields/outline.js';
import type { KnownPatterns, ZodDefinition } from '../fields/types.js';
import { pathOf, verdictOf } from '../fields/verdict.js';
import { askZod, branchesOf } from '../patches/zod-answer.js';
import { isZod, type ZodIssue } from '../patches/zod.js';
import { partOf, type Part } from './part.js';
import { judge, reader } from './reader.js';

/** The options of `fromZod`. */
export interface FromZodOptions<Replacements = Readonly<Record<string, FieldSpec>>> extends FormOptions<Replacements> {
  /** Milliseconds to wait for further changes before a schema with async refinements is asked. Default 0. */
  readonly debounce?: number | undefined;
}

/**
 * For a union that has no message of its own, the issues of the branch that was most likely meant. A branch that needs a
 * field which is switched off is not. `mistyped` gets the paths whose value is of the wrong type for that branch.
 */
function unfold(issue: ZodIssue, values: unknown, mistyped: Set<string>): readonly ZodIssue[] {
  const isOfOtherKind = ({ code, path }: ZodIssue) =>
    (path.length <= issue.path.length + 1 && /invalid_(literal|value|enum)/.test(code)) ||
    path.map(String).reduce(readProperty, values) === undefined;
  const isOfOtherType = ({ code, path }: ZodIssue) => code === 'invalid_type' && path.length === issue.path.length;
  const distance = (issues: readonly ZodIssue[]) => issues.length + 100 * issues.filter(isOfOtherKind).length;
  const branches = branchesOf(issue).filter((issues) => issues.length && !issues.some(isOfOtherType));
  const [best] = branches.toSorted((a, b) => distance(a) - distance(b));
  if (!best || issue.message !== 'Invalid input') return [issue];
  for (const { code, path } of best) if (code === 'invalid_type') mistyped.add(pathOf(path.map(String)));
  return best.flatMap((inner) => unfold(inner, values, mistyped));
}

/**
 * The definition of a form for an object schema of Zod 3.24 or later, or of `zod/mini`. The fields and their types follow
 * the schema's input. The verdicts, the messages and the output are the schema's own.
 */
export function fromZod<
  Schema extends StandardSchemaV1,
  Replacements extends Readonly<Record<string, FieldSpec>> = Record<never, never>,
>(
  schema: Schema,
  options?: FromZodOptions<Replacements & KnownPatterns<NoInfer<Schema>, Replacements>>,
): ZodDefinition<Schema, Replacements>;
export function fromZod(schema: unknown, options: FromZodOptions = {}): unknown {
  if (!isZod(schema)) throw new Error('fromZod takes a Zod schema. For Valibot or ArkType, use fromSchema.');
  const { debounce = 0 } = options;
  if (!(debounce >= 0)) throw new Error('The `debounce` of fromZod must be milliseconds.');
  const mapperOf = (group: Mapped<Part>) => rememberingMapper(reader, group);
  const mapping = { reader, isRecursive: true, isBounded: true, onlyChosenBranch: true, mapperOf };
  const { name, root } = mapObject('fromZod', partOf(schema), mapping, options);

  const parse = (values: unknown, { [SUBJECT]: subject }: { [SUBJECT]: Subject }) => {
    const { value, blanks } = inputOf(judge, root, values);
    const mistyped = new Set<string>();
    const asked = askZod(schema, value, subject, (issue) => unfold(issue, values, mistyped));
    // A schema that has never had to wait is not kept waiting.
    if (asked instanceof Promise) parse.debounce = debounce;
    return whenParsed(asked, (answer) => {
      // A blank that one branch takes may be refused by the branch that was meant.
      const refusalOf = ({ refusal, steps, otherwise }: Blank) =>
        refusal ?? (mistyped.has(pathOf(steps)) && (otherwise?.() ?? {}));
      const missing =
        'output' in answer
          ? []
          : blanks.flatMap((blank) => {
              const refusal = refusalOf(blank);
              return refusal ? { ...blank, ...refusal } : [];
            });
      return verdictOf(answer, missing, root, values as object, subject);
    });
  };
  parse.debounce = 0;
  parse.inputOf = (values: unknown) => inputOf(judge, root, values).value;
  return definitionOf(name, root, parse);
}
