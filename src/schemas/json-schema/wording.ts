// From faults to problems that a person can act on. Where a built-in rule has the message, its translations serve.
import { excludeChars, max, maxLength, min, minLength, oneOf, required, step } from '../../index.js';
import type { Problem } from '../../index.js';
import {
  escapeName,
  labelOf,
  partShape,
  problemsIn,
  say,
  SUBJECT,
  word,
  type Subject,
} from '../../core/internal/definition.js';
import { isRecord, own } from '../fields/data.js';
import type { Node } from '../json/node.js';
import type { Fault, Steps } from './faults.js';
import { sampleOf, strayCharacters } from './patterns.js';
import { accepts } from './verdict.js';

/** The field that holds a value. A value inside a field that is kept whole is named after that field. */
export function subjectAt(root: Subject, steps: Steps): Subject {
  let { shape } = root;
  for (const [depth, step] of steps.entries()) {
    const inner = partShape(shape, step);
    const rest = shape.spec.kind === 'choices' ? '' : ` (${steps.slice(depth).join('.')})`;
    if (!inner) return { ...root, shape, label: labelOf(shape, root.labels) + rest };
    shape = inner;
  }
  return { ...root, shape, label: labelOf(shape, root.labels) };
}

/** The problem of a key that a group or a record must not have. */
function aboutKey({ steps }: Fault, root: Subject): string | undefined {
  const [holder, key] = [subjectAt(root, steps.slice(0, -1)), steps.at(-1)];
  const { fields, spec } = holder.shape;
  if (key === undefined || !(spec.record ?? fields?.has(key) === false)) return undefined;
  return say(holder, 'unknownKeys', '{label} has keys that are not allowed: {keys}.', { keys: key });
}

const FORMATS: Readonly<Record<string, string>> = {
  date: 'a date, such as 2025-12-31',
  time: 'a time with its zone, such as 14:30:00Z',
  'date-time': 'a date and a time with its zone, such as 2025-12-31T14:30:00Z',
  duration: 'a duration, such as P3DT12H',
  uri: 'a full address, such as https://example.com/page',
  'uri-reference': 'an address, such as /page',
  hostname: 'a host name, such as example.com',
  ipv4: 'an IPv4 address, such as 192.0.2.1',
  ipv6: 'an IPv6 address, such as 2001:db8::1',
  uuid: 'a UUID, such as 123e4567-e89b-42d3-a456-426614174000',
  email: 'an email address, such as name@example.com',
};

const TYPES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  object: 'a JSON object, such as { "name": "value" }',
  array: 'a JSON array, such as [1, 2]',
  null: 'empty',
};

const counted = (count: unknown, thing: string): string => `${String(count)} ${thing}${count === 1 ? '' : 's'}`;

/** What a built-in rule says of the value, or else `english`, as for a value that the rule takes for blank. */
function borrowed(rule: (value: never, context: never) => unknown, subject: Subject, value: unknown, english: string) {
  // Without the shape, the rule judges the value by its looks.
  const isOwnValue =
    subject.label === labelOf(subject.shape, subject.labels) &&
    subject.shape.spec.kind !== 'custom' &&
    (subject.shape.spec.admit
      ? value != null && subject.shape.spec.admit(value, false) !== undefined
      : Array.isArray(value));
  const context = { [SUBJECT]: isOwnValue ? subject : { ...subject, shape: undefined } };
  return problemsIn(rule(value as never, context as never))?.[0] ?? word(english, subject, {});
}

function aboutPattern({ node, value }: Fault, subject: Subject): Problem | string {
  const pattern = node.pattern as string;
  // The characters of a secret would spell it out.
  const strays = subject.shape.spec.secret ? '' : strayCharacters(pattern, value as string).join('');
  if (strays)
    return { ...(borrowed(excludeChars(strays), subject, value, '') as Problem), code: 'pattern', params: { pattern } };
  const example = [node.examples].flat().find((one) => typeof one === 'string') ?? sampleOf(pattern);
  const english = ({ label }: { label: string }) =>
    `${label} is not in the expected format.${example ? ` Write it like ${example}.` : ''}`;
  return { message: say(subject, 'pattern', english, { pattern }), params: { pattern } };
}

function aboutContains({ node, value }: Fault, { label }: Subject): string {
  const { contains, minContains = 1, maxContains } = node;
  const count = (value as unknown[]).filter((row) => accepts(row, contains as Node)).length;
  const amount =
    count < (minContains as number)
      ? `at least ${counted(minContains, 'item')}`
      : `at most ${counted(maxContains, 'item')}`;
  const wanted = isRecord(contains) ? (contains.title ?? contains.const) : undefined;
  return `${label} must have ${amount} ${wanted === undefined ? 'of the required kind' : `like ${JSON.stringify(wanted)}`}.`;
}

/** Words as an English list. Hermes has no `Intl.ListFormat`. */
const listed = (words: readonly string[]): string =>
  words.length < 3 ? words.join(' and ') : `${words.slice(0, -1).join(', ')}, and ${words.at(-1)}`;

function describe(fault: Fault, subject: Subject, root: Subject): Problem | string {
  const { keyword, node, value, sets = [] } = fault;
  const { label, locale } = subject;
  const bound = node[keyword] as number;
  const limit = {
    other: typeof bound === 'number' ? bound.toLocaleString(locale, { maximumSignificantDigits: 21 }) : '',
    kind: 'number',
  } as const;
  const names = sets.map((set) => listed(set.map((steps) => subjectAt(root, steps).label)));
  const byRule = (rule: Parameters<typeof borrowed>[0], english = '{label} is not allowed.') =>
    borrowed(rule, subject, value, english);
  const wrongKey = keyword === 'false' ? aboutKey(fault, root) : undefined;
  if (wrongKey) return wrongKey;
  // A blank row stands as null.
  if (keyword === 'required' || value === null) return borrowed(required(), subject, null, '');
  switch (keyword) {
    case 'minLength':
    case 'minItems':
      return byRule(minLength(bound), `{label} must have a length of at least ${bound}.`);
    case 'maxLength':
    case 'maxItems':
      return byRule(maxLength(bound), `{label} must have a length of at most ${bound}.`);
    case 'minimum':
      return byRule(min(bound));
    case 'maximum':
      return byRule(max(bound));
    case 'multipleOf':
      return byRule(step(bound));
    case 'exclusiveMinimum':
      return say(subject, 'greaterThan', '{label} must be greater than {other}.', limit);
    case 'exclusiveMaximum':
      return say(subject, 'lessThan', '{label} must be less than {other}.', limit);
    case 'const':
    case 'enum': {
      const allowed = keyword === 'enum' ? node.enum! : [node.const];
      if (allowed.length === 1 && typeof allowed[0] === 'boolean')
        return `${label} must be answered with ${allowed[0] ? 'yes' : 'no'}.`;
      if (!allowed.length) return `${label} must be left empty.`;
      return byRule(oneOf(allowed), '{label} must be an allowed value.');
    }
    case 'pattern':
      return aboutPattern(fault, subject);
    case 'format': {
      const english = `{label} must be ${own(FORMATS, String(bound)) ?? `a valid ${String(bound)}`}.`;
      return node.format === 'email' ? say(subject, 'email', english) : word(english, subject, {});
    }
    case 'type':
      return `${label} must be ${node.type!.map((type) => TYPES[type]).join(' or ')}.`;
    case 'uniqueItems':
      return say(subject, 'uniqueBy', '{label} must be different in each row.');
    case 'minProperties':
      return `${label} must have at least ${counted(bound, 'field')} filled in.`;
    case 'maxProperties':
      return `${label} must have at most ${counted(bound, 'field')} filled in.`;
    case 'contains':
      return aboutContains(fault, subject);
    case 'either':
      return `Fill in ${[...new Set(names)].join(' or ')}.`;
    case 'together':
      return `${names[0]} cannot be filled in together. Clear one.`;
    case 'oneOf':
      return `${label} fits more than one of its alternatives. Change it to fit only one.`;
    case 'false':
      return subject.shape.name === '*'
        ? `${label} has too many rows. Remove this one.`
        : `${label} must be left empty.`;
    default:
      return say(subject, 'noneOf', '{label} cannot have this value. Choose another.');
  }
}

/** The codes of the faults that are not named after a keyword. */
const CODES: Readonly<Record<string, string>> = { either: 'required', together: 'not', false: 'not' };

/** The problem that a fault stands for. Its code is the keyword, and the schema's own `errorMessage` comes first. */
export function problemOf(fault: Fault, root: Subject): Problem {
  const { keyword, node, steps, value } = fault;
  const subject = subjectAt(root, steps);
  const said = describe(fault, subject, root);
  const { message, params } = typeof said === 'string' ? { message: said, params: undefined } : said;
  const code = value === null ? 'required' : (own(CODES, keyword) ?? keyword);
  // A missing property is a fault of its object, whose one text would not be about that property.
  const { errorMessage } = node;
  const custom = isRecord(errorMessage) ? own(errorMessage, code) : code !== 'required' && errorMessage;
  const text = isRecord(custom) ? own(custom, steps.at(-1) ?? '') : custom;
  return { path: steps.map(escapeName).join('.'), code, params, message: typeof text === 'string' ? text : message };
}
