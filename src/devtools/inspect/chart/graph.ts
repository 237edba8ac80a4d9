// The states and arrows of a machine, for drawing.
import { and, not, or, type AnyStateMachine, type AnyStateNode } from 'xstate';
import { isObject } from '../../../core/internal/definition.js';

/** A state, with those inside it. */
export interface State {
  /** Dotted, from its region down. */
  readonly id: string;
  readonly name: string;
  /** Whether its parent starts in it. */
  readonly initial: boolean;
  readonly states: readonly State[];
}

/** All the transitions from one state to another. */
export interface Arrow {
  readonly from: string;
  readonly to: string;
  readonly triggers: readonly { readonly event: string; readonly guard: string }[];
}

/** One of the parallel regions. An arrow from the region itself is taken from any of its states. */
export interface Region extends State {
  readonly arrows: readonly Arrow[];
}

// XState's combined guards are functions whose names a minifier changes. Each kind shares one `check`.
const checkOf = (guard: unknown): unknown => (guard as { check?: unknown }).check;

function spellGuard(guard: unknown, nested = false): string {
  if (typeof guard !== 'function') return isObject(guard) ? String(guard.type) : String(guard ?? '');
  const { guards, stateValue } = guard as { guards?: unknown[]; stateValue?: object };
  if (!guards) return stateValue ? `in ${Object.entries(stateValue).flat().join('.')}` : guard.name;
  const parts = guards.map((one) => spellGuard(one, true));
  if (checkOf(guard) === checkOf(not(() => true))) return `not ${parts[0]}`;
  const joined = parts.join([and, or].findIndex((join) => checkOf(join([])) === checkOf(guard)) ? ' or ' : ' and ');
  return nested ? `(${joined})` : joined;
}

const idOf = ({ path }: AnyStateNode): string => path.join('.');
const inside = (node: AnyStateNode): AnyStateNode[] => Object.values(node.states);

const stateOf = (node: AnyStateNode): State => ({
  id: idOf(node),
  name: node.key,
  initial: node.parent?.config.initial === node.key,
  states: inside(node).map(stateOf),
});

function arrowsIn(node: AnyStateNode): Arrow[] {
  const byTarget = new Map<string, Arrow['triggers']>();
  for (const { target, eventType, guard } of [...(node.always ?? []), ...[...node.transitions.values()].flat()]) {
    const event = (eventType as string).replace(/^xstate\.(done|error)\.actor\..*/, '$1');
    for (const to of (target ?? []).map(idOf)) {
      byTarget.set(to, [...(byTarget.get(to) ?? []), { event, guard: spellGuard(guard) }]);
    }
  }
  const own = Array.from(byTarget, ([to, triggers]) => ({ from: idOf(node), to, triggers }));
  return [...own, ...inside(node).flatMap(arrowsIn)];
}

/** The regions of a form's machine. */
export const regionsOf = ({ root }: AnyStateMachine): Region[] =>
  inside(root).map((node) => ({ ...stateOf(node), arrows: arrowsIn(node) }));

/** Each trigger of an arrow, as `event [guard]`. */
export const triggersOf = ({ triggers }: Arrow): string[] =>
  triggers.map(({ event, guard }) => [event, guard && `[${guard}]`].filter(Boolean).join(' '));
