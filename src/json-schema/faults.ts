// Why a value fails a schema. The validator gives each verdict; this finds the keyword and the value that it is about.
import { equal } from '../internal/definition.js';
import { accepts, isRecord, judge, own, stepsOf, type Keywords, type Node } from './node.js';

/** The way from the whole answer to a value in it. */
export type Steps = readonly string[];

/** One keyword that one value fails. `either` and `together` are about several properties of one object. */
export interface Fault {
  readonly steps: Steps;
  readonly keyword: string;
  readonly node: Keywords;
  readonly value?: unknown;
  /** The sets of properties that the message names. */
  readonly sets?: readonly (readonly Steps[])[];
}

/** The keywords that are about a value as a whole. */
const WHOLE = /* @__PURE__ */ (
  'const enum minLength maxLength pattern format minimum maximum exclusiveMinimum exclusiveMaximum multipleOf ' +
  'minItems maxItems minProperties maxProperties'
).split(' ');

const isSame = (a: Fault, b: Fault): boolean => a.keyword === b.keyword && equal(a.steps, b.steps);

function faultsInObject(value: Record<string, unknown>, node: Keywords, steps: Steps): Fault[] {
  const names = Object.keys(value);
  const wanted = [...(node.required ?? []), ...names.flatMap((name) => own(node.dependentRequired, name) ?? [])];
  const missing = wanted.filter((name) => !Object.hasOwn(value, name));
  const patterns = Object.entries(node.patternProperties ?? {});
  return [
    ...missing.map((name) => ({ steps: [...steps, name], keyword: 'required', node })),
    ...names.flatMap((name) => {
      const matching = patterns.filter(([pattern]) => new RegExp(pattern, 'u').test(name)).map(([, one]) => one);
      const declared = [own(node.properties, name) ?? [], matching].flat();
      const schemas = declared.length ? declared : [node.additionalProperties ?? true];
      const isWellNamed = accepts(name, (node.propertyNames as Node | undefined) ?? true);
      return [
        ...[...schemas, isWellNamed].flatMap((one) => faultsIn(value[name], one, [...steps, name])),
        ...faultsIn(value, own(node.dependentSchemas, name) ?? true, steps),
      ];
    }),
  ];
}

/** Text that equal JSON values share, whatever the order of their keys. */
const canonical = (value: unknown): string =>
  JSON.stringify(value, (_, one: unknown) =>
    isRecord(one) ? Object.fromEntries(Object.entries(one).sort(([a], [b]) => (a < b ? -1 : 1))) : one,
  );

function faultsInArray(rows: readonly unknown[], node: Keywords, steps: Steps): Fault[] {
  const seen = new Set<string>();
  const faults = rows.flatMap((value, index): Fault[] => {
    const here = [...steps, String(index)];
    const own = faultsIn(value, node.prefixItems?.[index] ?? node.items ?? true, here);
    const isRepeat = node.uniqueItems && seen.size === seen.add(canonical(value)).size;
    return isRepeat && !own.length ? [{ steps: here, keyword: 'uniqueItems', node, value }] : own;
  });
  const { contains, minContains, maxContains } = node;
  if (!accepts(rows, { contains, minContains, maxContains }))
    faults.push({ steps, keyword: 'contains', node, value: rows });
  return faults;
}

/** The faults of a value that fits none of the alternatives: those of the one that was most likely meant. */
function faultsInBranches(value: unknown, branches: readonly Node[], node: Keywords, steps: Steps): Fault[] {
  let candidates = branches.map((branch) => ({ branch, faults: faultsIn(value, branch, steps) }));
  const keepBest = (score: (candidate: (typeof candidates)[number]) => number) => {
    const best = Math.max(...candidates.map(score));
    candidates = candidates.filter((one) => score(one) === best);
  };
  const failsAt = (depth: number, keywords: RegExp) => (fault: Fault) =>
    fault.steps.length === steps.length + depth && keywords.test(fault.keyword);
  keepBest(({ faults }) => -faults.some(failsAt(0, /^(type|false)$/)));
  // A constant property tells the alternatives apart.
  keepBest(
    ({ faults }) =>
      -faults.some((fault) => failsAt(1, /^(const|enum)$/)(fault) && (fault.node.enum?.length ?? 1) === 1),
  );
  keepBest(({ branch }) => (isRecord(value) ? namesIn(branch).filter((name) => Object.hasOwn(value, name)).length : 0));

  const [first, ...others] = candidates.map(({ faults }) => faults);
  const common = first?.filter((fault) => others.every((faults) => faults.some((one) => isSame(one, fault))));
  if (common?.length) return common;
  if (candidates.every(({ faults }) => faults.every(({ keyword }) => keyword === 'required'))) {
    const sets = candidates.map(({ faults }) => faults.map((fault) => fault.steps));
    return sets.map((set) => ({ steps: set[0]!, keyword: 'either', node, sets }));
  }
  keepBest(({ faults }) => -faults.length);
  return candidates[0]!.faults;
}

/** The properties that a subschema declares or requires. */
const namesIn = (node: Node): string[] =>
  typeof node === 'boolean'
    ? []
    : [
        ...new Set([
          ...Object.keys(node.properties ?? {}),
          ...(node.required ?? []),
          ...(node.allOf ?? []).flatMap(namesIn),
        ]),
      ];

const requiredBy = (node: Node): string[] =>
  typeof node === 'boolean' ? [] : [...(node.required ?? []), ...(node.allOf ?? []).flatMap(requiredBy)];

/** For properties that must not all be there: a fault on each. Without any, one on the value. */
function together(names: readonly string[], fallback: Fault): Fault[] {
  const set = [...new Set(names)].map((name) => [...fallback.steps, name]);
  if (!isRecord(fallback.value) || !set.length) return [fallback];
  return set.map((steps) => ({
    steps,
    keyword: set.length > 1 ? 'together' : 'false',
    node: fallback.node,
    sets: [set],
  }));
}

function faultsInCombinations(value: unknown, node: Keywords, steps: Steps): Fault[] {
  const faults = (node.allOf ?? []).flatMap((one) => faultsIn(value, one, steps));
  if (node.if !== undefined) {
    faults.push(...faultsIn(value, (accepts(value, node.if) ? node.then : node.else) ?? true, steps));
  }
  for (const keyword of ['anyOf', 'oneOf'] as const) {
    const branches = node[keyword];
    if (!branches) continue;
    const passing = branches.filter((branch) => accepts(value, branch)).map(requiredBy);
    if (!passing.length) faults.push(...faultsInBranches(value, branches, node, steps));
    if (keyword === 'anyOf' || passing.length < 2) continue;
    const distinct = passing.flat().filter((name) => !passing.every((names) => names.includes(name)));
    faults.push(...together(distinct, { steps, keyword, node, value }));
  }
  if (node.not !== undefined && accepts(value, node.not)) {
    const isAboutPresence = Object.keys(node.not).join() === 'required';
    faults.push(...together(isAboutPresence ? requiredBy(node.not) : [], { steps, keyword: 'not', node, value }));
  }
  return faults;
}

/** The faults of a value. There is at least one if, and only if, the validator refuses it. */
export function faultsIn(value: unknown, node: Node, steps: Steps = []): Fault[] {
  const { valid, errors } = judge(value, node);
  if (valid) return [];
  if (typeof node === 'boolean') return [{ steps, keyword: 'false', node: {}, value }];
  const fails = (keyword: string) => keyword in node && !accepts(value, { [keyword]: node[keyword] });
  if (fails('type')) return [{ steps, keyword: 'type', node, value }];
  const faults = [
    ...WHOLE.filter(fails).map((keyword) => ({ steps, keyword, node, value })),
    ...(isRecord(value) ? faultsInObject(value, node, steps) : []),
    ...(Array.isArray(value) ? faultsInArray(value, node, steps) : []),
    ...faultsInCombinations(value, node, steps),
  ];
  if (faults.length) return faults;
  // Only the validator knows which properties and items no other keyword has evaluated.
  const last = errors.at(-1)!;
  return [
    { steps: [...steps, ...stepsOf(last.instanceLocation)], keyword: last.keyword === 'false' ? 'false' : 'not', node },
  ];
}
