// `.schema(schema, { blank: 'absent' })`. A Standard Schema need not say which keys are optional, so it is asked.
import { isPlain, readProperty } from './equal.js';
import { labelOf } from './labels.js';
import { say } from './messages.js';
import { escapeName, isWithin, joinPath, splitPath } from './path.js';
import type { Parse, Parsed } from './rule.js';
import { SUBJECT, type Subject } from './subject.js';
import type { Shape } from './shape.js';
import { partShape, whenParsed } from './standard-schema.js';

/** The options of `.schema()`. */
export interface SchemaOptions {
  /** A blank field is left out where the schema allows that, is `null` where it allows that, and else is required. */
  readonly blank?: 'absent' | undefined;
}

const isEmpty = (value: unknown): boolean => value == null || (typeof value === 'string' && !value.trim());

const refuses = (parsed: Parsed, path: string): boolean =>
  'problems' in parsed && parsed.problems.some((problem) => isWithin(problem.path!, path));

/** Runs a schema without the blank keys, and again with those that it turns out to need. */
export const withoutBlanks =
  (parse: Parse): Parse =>
  (values, context: { [SUBJECT]: Subject }) => {
    const subject = context[SUBJECT];
    const blanks = new Map<string, Shape>();
    const needed = new Set<string>();

    function prune(shape: Shape | undefined, value: unknown, path: string, standIn: unknown): unknown {
      if (!shape) return value;
      let isBlank = !shape.item && isEmpty(value);
      if (!shape.spec.admit && isPlain(value)) {
        const parts = Object.entries(value).map(
          ([key, part]) => [key, prune(partShape(shape, key), part, joinPath(path, escapeName(key)), standIn)] as const,
        );
        const filled = parts.filter(([, part]) => part !== undefined);
        isBlank =
          !shape.item && filled.every(([, part]) => part === false || (isPlain(part) && !Object.keys(part).length));
        value = Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(filled);
      }
      if (!isBlank || !path || (shape.fields && (needed.has(path) || shape.name === '*'))) return value;
      blanks.set(path, shape);
      return needed.has(path) ? standIn : undefined;
    }

    const run = (standIn: unknown, next: (parsed: Parsed) => ReturnType<Parse>) =>
      whenParsed(parse(prune(subject.shape, values, '', standIn), context as never), next);

    function conclude(parsed: Parsed): ReturnType<Parse> {
      const size = needed.size;
      for (const path of blanks.keys()) if (refuses(parsed, path)) needed.add(path);
      if (needed.size > size) return run(null, conclude);
      const asked = [...blanks].filter(([path, shape]) => needed.has(path) && !shape.fields);
      if (!asked.length) return parsed;
      // A schema that coerces takes `null` and makes 0 of it. It gives itself away by taking `false` too.
      return run(false, (probe) => {
        const staysNull = (path: string) =>
          'output' in parsed && splitPath(path).reduce(readProperty, parsed.output) === null;
        const missing = asked.filter(
          ([path, { spec }]) =>
            refuses(parsed, path) || !(refuses(probe, path) || staysNull(path) || spec.kind === 'boolean'),
        );
        const others = 'problems' in parsed ? parsed.problems : [];
        const required = missing.map(([path, shape]) => ({
          path,
          code: 'required',
          message: say({ ...subject, label: labelOf(shape, subject.labels) }, 'required', '{label} is required.'),
        }));
        return required.length
          ? { problems: [...required, ...others.filter(({ path }) => !needed.has(path!) || blanks.get(path!)!.fields)] }
          : parsed;
      });
    }
    return run(null, conclude);
  };
