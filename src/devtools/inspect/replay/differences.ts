// How a replayed event differs from the recorded one.
import { equal, isObject } from '../../../core/internal/definition.js';
import type { Json } from '../format/json.js';
import { isStandIn, WITHHELD } from '../format/stand-ins.js';
import { quote, showPath, showValue, statesOf, escapeControls } from '../format/show.js';
import type { Effect, TraceIssue } from '../format/trace-types.js';

/** Whether two values are the same, but for the numbers that each trace gives to instances and to secrets. */
function alike(a: Json | undefined, b: Json | undefined): boolean {
  if (isStandIn(a) && isStandIn(b)) return true;
  if (typeof a === 'string' && typeof b === 'string' && a && b && !(a + b).trim()) return true;
  if (!isObject(a) || !isObject(b)) return a === b;
  const [ours, theirs] = [a, b] as [Record<string, Json>, Record<string, Json>];
  const keys = Object.keys({ ...ours, ...theirs }).filter((key) => !ours.$ || (key !== 'id' && key !== 'name'));
  return Array.isArray(a) === Array.isArray(b) && keys.every((key) => alike(ours[key], theirs[key]));
}

const agree = (a: string, b: string): boolean => a === b || a === WITHHELD || b === WITHHELD;

// The example in the message for unreadable text may differ between the versions that recorded and replay a trace.
const sameIssue = (a: TraceIssue, b: TraceIssue): boolean =>
  agree(a.code, b.code) &&
  (a.code === 'unreadable' || agree(a.message, b.message)) &&
  a.severity === b.severity &&
  a.source === b.source;

const showIssues = (issues: readonly TraceIssue[]): string =>
  issues.map(({ severity, code, message }) => escapeControls(`${severity} ${code} ${quote(message)}`)).join(', ') ||
  'no issue';

const differ = (subject: string, recorded: string, replayed: string): string =>
  `${subject}: recorded ${recorded}, replayed ${replayed}`;

/** Where two sets of values differ. */
export function valueDifferences(recorded: Json, replayed: Json, path = ''): string[] {
  if (alike(recorded, replayed)) return [];
  const [ours, theirs] = [recorded, replayed] as [Record<string, Json>, Record<string, Json>];
  if (!isObject(ours) || !isObject(theirs) || ours.$ || Array.isArray(ours)) {
    return [differ(showPath(path), showValue(recorded), showValue(replayed))];
  }
  // A field that the definition has gained or lost since makes no difference by itself.
  return Object.keys(ours)
    .filter((key) => Object.hasOwn(theirs, key))
    .flatMap((key) => valueDifferences(ours[key]!, theirs[key]!, path ? `${path}.${key}` : key));
}

/** Where the issues differ, given that they were the same before. */
export function issueDifferences(recorded: Effect['issues'], replayed: Effect['issues']): string[] {
  const [ours, theirs] = [recorded, replayed].map((all) => new Map(all.map((one) => [one.path, one])));
  return [...new Set([...ours!.keys(), ...theirs!.keys()])].flatMap((path) => {
    const [a, b] = [ours!.get(path), theirs!.get(path)];
    const [was, is] = [a?.issues ?? b!.previous, b?.issues ?? a!.previous];
    const same = was.length === is.length && was.every((issue, index) => sameIssue(issue, is[index]!));
    return same ? [] : differ(showPath(path), showIssues(was), showIssues(is));
  });
}

/** Where two runs of one event differ: in values, then issues, then states. */
export function differences(recorded: Effect, replayed: Effect): string[] {
  const [ours, theirs] = [recorded, replayed].map(({ changes }) => new Map(changes.map((one) => [one.path, one])));
  const values = [...new Set([...ours!.keys(), ...theirs!.keys()])].flatMap((path) => {
    const [a, b] = [ours!.get(path), theirs!.get(path)];
    if (a && b) return valueDifferences(a.value, b.value, path);
    const told = (change: typeof a) => (change ? showValue(change.value) : 'no change');
    return differ(showPath(path), told(a), told(b));
  });
  const [was, is] = [statesOf(recorded.to), statesOf(replayed.to)];
  const states = Object.keys(is)
    .filter((region) => !equal(was[region], is[region]))
    .map((region) => differ(`the ${region} region`, escapeControls(was[region]!), is[region]!));
  return [...values, ...issueDifferences(recorded.issues, replayed.issues), ...states];
}
