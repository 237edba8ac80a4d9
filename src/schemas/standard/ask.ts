// Asks a Standard Schema, in a way that a refinement's exception hides no other error.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPlain, isThenable, parseWith, SUBJECT, type Subject } from '../../core/internal/definition.js';
import type { Answer } from '../fields/verdict.js';
import { askZod } from '../patches/zod-answer.js';
import { isZod } from '../patches/zod.js';

type Steps = readonly string[];

/** A copy of an input without the value at a path. */
function without(input: unknown, [step, ...steps]: Steps): unknown {
  if (step === undefined || !isPlain(input)) return step === undefined ? undefined : input;
  return Object.assign(Array.isArray(input) ? [...input] : { ...input }, { [step]: without(input[step], steps) });
}

/** A schema's answer. `emptyTexts` are the blank fields that it is given `''` for, on which a refinement may throw. */
export function ask(
  schema: StandardSchemaV1,
  input: unknown,
  emptyTexts: readonly Steps[],
  subject: Subject,
): Answer | PromiseLike<Answer> {
  if (isZod(schema)) return askZod(schema, input, subject);
  const parse = (left: readonly Steps[]) =>
    parseWith(schema)(left.reduce(without, input), { [SUBJECT]: subject } as never);
  function throwsOn(steps: Steps): boolean {
    try {
      const answer = parse(emptyTexts.filter((other) => other !== steps));
      if (isThenable(answer)) answer.then(undefined, () => {});
      return false;
    } catch {
      return true;
    }
  }
  try {
    const answer = parse([]);
    // An async schema rejects for a refinement that throws.
    return isThenable(answer) && emptyTexts.length
      ? answer.then(undefined, (error: unknown) => orRejected(parse(emptyTexts), error))
      : answer;
  } catch {
    return parse(emptyTexts.filter(throwsOn));
  }
}

/** A second answer, if it finds fault with the input. */
async function orRejected(second: Answer | PromiseLike<Answer>, error: unknown): Promise<Answer> {
  const answer = await second;
  if ('output' in answer) throw error;
  return answer;
}
