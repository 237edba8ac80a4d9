// `{ blank: 'schema' }`. A Standard Schema has no parts to ask, so its JSON Schema says which blank to try, and each
// refusal of the whole schema leads to the next.
import { whenParsed, type Parsed, type Subject } from '../../core/internal/definition.js';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { inputOf, takesNoBlank } from '../blanks/input.js';
import type { Judge, Refusal, Steps } from '../blanks/judge.js';
import { asText, typeOf } from '../fields/data.js';
import type { Outline, Standing } from '../fields/outline.js';
import { pathOf, verdictOf } from '../fields/verdict.js';
import { isOpen, optionsOf, typesOf } from '../json/allowed.js';
import { whenNotNull } from '../json/pickers.js';
import type { Mapped } from '../json/reader.js';
import { allIn, isRequired, nearest, type Subschemas } from '../json/subschemas.js';
import { ask } from './ask.js';
import { UNDEFINED } from './convert.js';
import { defaultOf } from './mapper.js';
import { InputReader } from './reader.js';

/** How the messages begin that Zod, Valibot and ArkType give by themselves. */
const UNWORDED =
  /^(Invalid [\w -]+: |Invalid (input|email address|URL|UUID|ISO \w+)$|Too small: |must be )| \((was|is) .*\)$| must be non-empty$/;

/** Whether the JSON Schema leaves it open that a blank will do. */
function mayTake(part: Subschemas, blank: unknown): boolean {
  const types = isOpen(part) ? undefined : typesOf(part);
  if (blank === undefined) return allIn(part).some((node) => node[UNDEFINED]);
  if (types && !types.includes(typeOf(blank))) return false;
  if (blank === null) return true;
  const present = whenNotNull(part);
  const options = typeof blank === 'object' ? undefined : optionsOf(present);
  const keywords = blank === '' ? ['minLength', 'format'] : ['minItems', 'minProperties'];
  const pattern = blank === '' && (nearest(present, 'pattern') as string | undefined);
  const isLimited = keywords.some(
    (keyword) => (nearest(present, keyword) ?? 0) !== 0 && nearest(present, keyword) !== 'password',
  );
  return options
    ? options.some(({ value }) => value === blank)
    : !isLimited && (!pattern || new RegExp(pattern, 'u').test(''));
}

const keyOf = (steps: Steps, blank: unknown): string => `${asText(blank)} ${pathOf(steps)}`;

function judgeFor(reader: InputReader, refused: ReadonlyMap<string, Refusal> = new Map()): Judge<Subschemas> {
  return {
    reader,
    refusal: (part, blank, steps, isOptional) =>
      refused.get(keyOf(steps, blank)) ??
      ((blank === undefined && isOptional) || mayTake(part, blank) ? undefined : {}),
    isOptional: (object, name) => !isRequired(whenNotNull(object), name),
    hasDefault: (part) => defaultOf(part) !== undefined,
    converts: () => false,
  };
}

/** Marks as required only the fields whose own schema takes no blank. */
export class DecidingReader extends InputReader {
  override outline(part: Subschemas, standing: Standing): Outline {
    const outline = super.outline(part, standing);
    return {
      ...outline,
      isRequired: takesNoBlank(judgeFor(this), part, outline, !standing.required && !standing.standsAlone),
    };
  }
}

/** What a schema is given before it has refused any blank. */
export const firstInput = (reader: InputReader, root: Mapped, values: unknown): unknown =>
  inputOf(judgeFor(reader), root, values).value;

/** The verdict of a schema that decides about blanks. */
export function decide(schema: StandardSchemaV1, reader: InputReader, root: Mapped, values: object, subject: Subject) {
  const refused = new Map<string, Refusal>();
  const judge = judgeFor(reader, refused);
  function attempt(): Parsed | PromiseLike<Parsed> {
    const { value, blanks } = inputOf(judge, root, values);
    const emptyTexts = blanks.flatMap((blank) => (blank.value === '' ? [blank.steps] : []));
    return whenParsed(ask(schema, value, emptyTexts, subject), (answer) => {
      const problems = 'problems' in answer ? answer.problems : [];
      const paths = new Set(problems.map(({ path }) => path));
      const wordsAt = (steps: Steps) =>
        problems.find(({ path, message }) => path === pathOf(steps) && !UNWORDED.test(message))?.message;
      const mistaken = blanks.filter(
        ({ steps, refusal, isLeftOut }) => !refusal && !isLeftOut && paths.has(pathOf(steps)),
      );
      for (const { steps, value } of mistaken) refused.set(keyOf(steps, value), { message: wordsAt(steps) });
      if (mistaken.length) return attempt();
      const missing = blanks.flatMap((blank) =>
        blank.refusal && problems.length ? { ...blank, message: blank.refusal.message ?? wordsAt(blank.steps) } : [],
      );
      return verdictOf(answer, missing, root, values, subject);
    });
  }
  return attempt();
}
