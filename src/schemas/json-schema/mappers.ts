// What the groups of a JSON Schema's form do as they load and as they give their output.
import { Split, type Mapper } from '../../core/internal/definition.js';
import { WHOLE_VALUE } from '../fields/outline.js';
import type { Mapped } from '../json/reader.js';
import { isRecord } from '../fields/data.js';
import type { Unchecked } from '../fields/outline.js';
import { allIn } from '../json/subschemas.js';
import { documentReader } from './load-document.js';
import { documentWriter, unwrapped, withObjects } from './write-document.js';

/** The mapper of a group in a stored document. */
export const documentMapper = (group: Mapped): Mapper => ({
  read: documentReader(group),
  write: documentWriter(group),
  readsNull: true,
});

/** Keywords by which an object allows properties that it does not name. */
export const OPEN = ['additionalProperties', 'patternProperties', 'unevaluatedProperties'];

/** Remembers nothing. It tells, once, if an object whose schema is silent on other properties is loaded with one. */
export function answerMapper(group: Mapped, onUnchecked: (note: Unchecked) => void): Mapper {
  let isTold = false;
  return {
    read(given, { fields }) {
      const name =
        !isTold && isRecord(given) && Object.keys(given).find((key) => !fields!.has(key) && given[key] !== undefined);
      if (typeof name !== 'string') return new Split(given);
      isTold = true;
      if (!allIn(group.part).some((node) => OPEN.some((keyword) => keyword in node))) {
        const message = `The property ${JSON.stringify(name.slice(0, 60))} has no field, and the form leaves it out. \`lossless\` keeps it.`;
        onUnchecked({ pointer: group.pointer, keyword: 'additionalProperties', message });
      }
      return new Split(given);
    },
    write: (values) => values,
  };
}

/** Puts a map into the form's one field, and takes it out again. */
export const mapMapper = (map: Mapped): Mapper => ({
  read: (given, _, mode) => new Split(given == null || mode === 'set' ? given : { [WHOLE_VALUE]: given }),
  write: (values) => unwrapped({ ...values, [WHOLE_VALUE]: withObjects(map, values[WHOLE_VALUE]) ?? {} }),
});
