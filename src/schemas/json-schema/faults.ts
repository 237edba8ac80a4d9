// Why a value fails a schema. Once the verdict is known, this finds the keyword and the value that it is about.
import { pickerOf } from '../json/pickers.js';
import { isRecord, own } from '../fields/data.js';
import { schemasFor, type Keywords, type Node } from '../json/node.js';
import { accepts, consequenceFor, once, repeatsIn, unevaluatedIn, WHOLE } from './verdict.js';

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

const keyOf = ({ keyword, steps }: Fault): string => JSON.stringify([keyword, steps]);

/** The faults that every alternative has. */
function sharedFaults([first = [], ...others]: readonly Fault[][]): Fault[] {
  const keys = others.map((faults) => new Set(faults.map(keyOf)));
  return first.filter((fault) => keys.every((other) => other.has(keyOf(fault))));
}

function faultsInObject(value: Record<string, unknown>, node: Keywords, steps: Steps): Fault[] {
  const names = Object.keys(value);
  const wanted = [...(node.required ?? []), ...names.flatMap((name) => own(node.dependentRequired, name) ?? [])];
  const missing = wanted.filter((name) => !Object.hasOwn(value, name));
  return [
    ...missing.map((name) => ({ steps: [...steps, name], keyword: 'required', node })),
    ...names.flatMap((name) => {
      const isWellNamed = accepts(name, node.propertyNames ?? true);
      return [
        ...[...schemasFor(node, name), isWellNamed].flatMap((one) => faultsIn(value[name], one, [...steps, name])),
        ...faultsIn(value, own(node.dependentSchemas, name) ?? true, steps),
      ];
    }),
  ];
}

function faultsInArray(rows: readonly unknown[], node: Keywords, steps: Steps): Fault[] {
  const repeats = node.uniqueItems ? repeatsIn(rows) : undefined;
  const faults = rows.flatMap((value, index): Fault[] => {
    const here = [...steps, String(index)];
    const own = faultsIn(value, node.prefixItems?.[index] ?? node.items ?? true, here);
    return repeats?.has(index) && !own.length ? [{ steps: here, keyword: 'uniqueItems', node, value }] : own;
  });
  const { contains, minContains, maxContains } = node;
  if (!accepts(rows, { contains, minContains, maxContains } as Keywords))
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
  const picker = isRecord(value) ? pickerOf(branches)?.name : undefined;
  keepBest(
    ({ faults }) => -faults.some((fault) => failsAt(1, /^(const|enum)$/)(fault) && fault.steps.at(-1) === picker),
  );
  keepBest(
    ({ faults }) =>
      -faults.some((fault) => failsAt(1, /^(const|enum)$/)(fault) && (fault.node.enum?.length ?? 1) === 1),
  );
  keepBest(({ branch }) => (isRecord(value) ? namesIn(branch).filter((name) => Object.hasOwn(value, name)).length : 0));

  const common = sharedFaults(candidates.map(({ faults }) => faults));
  if (common.length) return common;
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
  let faults = [...(node.allOf ?? []), consequenceFor(value, node)].flatMap((one) => faultsIn(value, one, steps));
  for (const keyword of ['anyOf', 'oneOf'] as const) {
    const branches = node[keyword];
    if (!branches) continue;
    const passing = branches.filter((branch) => accepts(value, branch)).map(requiredBy);
    if (passing.length === 1 || (keyword === 'anyOf' && passing.length)) continue;
    const picker = isRecord(value) ? pickerOf(branches)?.name : undefined;
    if (picker !== undefined && !Object.hasOwn(value as object, picker)) {
      // Nothing can be said about one branch before it is picked.
      const blank = { steps: [...steps, picker], keyword: 'required', node };
      faults.push(
        blank,
        ...sharedFaults(branches.map((one) => faultsIn(value, one, steps))).filter(
          (one) => keyOf(one) !== keyOf(blank),
        ),
      );
      continue;
    }
    if (!passing.length) {
      faults = faults.concat(faultsInBranches(value, branches, node, steps));
      continue;
    }
    const distinct = passing.flat().filter((name) => !passing.every((names) => names.includes(name)));
    faults.push(...together(distinct, { steps, keyword, node, value }));
  }
  if (node.not !== undefined && accepts(value, node.not)) {
    const isAboutPresence = Object.keys(node.not).join() === 'required';
    faults.push(...together(isAboutPresence ? requiredBy(node.not) : [], { steps, keyword: 'not', node, value }));
  }
  return faults;
}

function findFaults(value: unknown, node: Keywords, steps: Steps): Fault[] {
  const fails = (keyword: string) => keyword in node && !accepts(value, { [keyword]: node[keyword] });
  if (fails('type')) return [{ steps, keyword: 'type', node, value }];
  const faults = [
    ...WHOLE.filter(fails).map((keyword) => ({ steps, keyword, node, value })),
    ...(isRecord(value) ? faultsInObject(value, node, steps) : []),
    ...(Array.isArray(value) ? faultsInArray(value, node, steps) : []),
    ...faultsInCombinations(value, node, steps),
  ];
  if (faults.length) return faults;
  const { keys, schema } = unevaluatedIn(value, node);
  return keys.flatMap((key) => faultsIn((value as Record<string, unknown>)[key], schema, [...steps, key]));
}

/** The faults of a value. There is at least one if, and only if, the schema refuses it. */
export function faultsIn(value: unknown, node: Node, steps: Steps = []): Fault[] {
  if (accepts(value, node)) return [];
  if (typeof node === 'boolean') return [{ steps, keyword: 'false', node: {}, value }];
  // Each alternative of a recursive schema looks into the same parts again.
  return once(value, node, `faults ${JSON.stringify(steps)}`, () => findFaults(value, node, steps));
}
