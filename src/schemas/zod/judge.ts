// Asks a Zod schema which blanks it takes, and whether its author has words for the others.
import { asGiven } from '../blanks/input.js';
import type { Refusal } from '../blanks/judge.js';
import { branchesOf } from '../patches/zod-answer.js';
import { copyWith, defOf, FAILURE, probe, type Def, type Zod, type ZodIssue } from '../patches/zod.js';
import { flatten, typeOf } from './members.js';
import { keysOf, presentIn, type Part } from './part.js';
import { oncePerPair } from '../../core/internal/definition.js';

/** Stands in for a message that the author has not given. */
const UNWORDED = '\0';

/** How the messages of Zod 3 begin. It asks a parse's error map last, so a default can be told only by its words. */
const DEFAULTS_OF_3 = /^(Required$|Expected |Invalid|(String|Array|Number|Date|BigInt) must )/;

type ErrorMap = (issue: Def, context: { defaultError: string }) => { message: string };

/** The options of a parse that mark each message which is Zod's own. */
function markingDefaults(schema: Zod): object {
  const config = (globalThis as { __zod_globalConfig?: { customError?: (issue: Def) => unknown } }).__zod_globalConfig;
  if (schema._zod) return { error: (issue: Def) => config?.customError?.(issue) ?? UNWORDED };
  const errorMap: ErrorMap = (issue, context) => {
    const isOwn = (one: Zod) =>
      (defOf(one).errorMap as ErrorMap | undefined)?.(issue, { ...context, defaultError: UNWORDED }).message ===
      context.defaultError;
    const isWorded = !DEFAULTS_OF_3.test(context.defaultError) || flatten(schema).around.some(isOwn);
    return { message: isWorded ? context.defaultError : UNWORDED };
  };
  return { errorMap };
}

/** The first message that an author has given, also in a branch of a union. */
function wordsIn(issues: readonly ZodIssue[]): string | undefined {
  const isWorded = ({ message, params }: ZodIssue) =>
    message !== UNWORDED && !message.startsWith('Input not instance of') && !params?.[FAILURE];
  return (
    issues.find(isWorded)?.message ??
    (issues.length ? wordsIn(issues.flatMap((issue) => branchesOf(issue).flat())) : undefined)
  );
}

const refusalBy = /* @__PURE__ */ oncePerPair((schema: Zod, blank: unknown): Refusal | undefined => {
  const { error } = probe(schema, asGiven(blank), markingDefaults(schema));
  return error && { message: wordsIn(error.issues) };
});

/** Why a value's schemas do not take a blank. */
export function refusalOf({ terms }: Part, blank: unknown): Refusal | undefined {
  // The tag of a union has no schema in a branch that lacks it.
  if (!terms.length && blank === undefined) return undefined;
  const refusals = terms.map((term) => term.map((schema) => refusalBy(schema, blank)).filter((one) => !!one));
  return refusals.some((all) => !all.length) ? undefined : (refusals.flat().find(({ message }) => message) ?? {});
}

/** Whether one object may lack a key. The versions of Zod differ in that, so it is asked. */
function mayLack(object: Zod, name: string): boolean {
  const schema = Object.hasOwn(keysOf(object), name) ? keysOf(object)[name] : undefined;
  const { keyType, partial } = defOf(object) as { keyType?: Zod & { _zod?: { values?: unknown } }; partial?: boolean };
  if (!schema || (keyType && (partial || !keyType._zod?.values))) return true;
  // A string that coerces makes "undefined" of nothing.
  const { around } = flatten(schema);
  if (
    refusalBy(schema, undefined) ||
    (around.some((one) => defOf(one).coerce) && !around.some((one) => /optional|fault/.test(typeOf(one))))
  )
    return false;
  const alone =
    object._zod &&
    !keyType &&
    typeOf(schema) !== 'optional' &&
    copyWith(object, { shape: { [name]: schema }, checks: [] });
  return !alone || !probe(alone, {}).error;
}

/** Whether any alternative of an object may lack a key. */
export const isOptional = /* @__PURE__ */ oncePerPair((object: Part, name: string): boolean =>
  presentIn(object).some((all) => all.every((one) => mayLack(one, name))),
);
