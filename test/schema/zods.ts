// Every kind of Zod that `fromZod` reads, behind the functions of `zod/mini` that the tests need.
import * as newest from 'zod';
import * as mini from 'zod/mini';
import * as three from 'zod-3';
import * as early from 'zod-4.1';

const classic = (z) => ({
  ...z,
  optional: (one) => one.optional(),
  nullable: (one) => one.nullable(),
  _default: (one, value) => one.default(value),
  catch: (one, value) => one.catch(value),
  int: () => z.number().int(),
  min: (one, least, message?) => one.min(least, message),
  refined: (one, test, options?) => one.refine(test, options),
  transformed: (one, change) => one.transform(change),
  loose: (shape) => z.object(shape).passthrough(),
  enumOf: z.nativeEnum,
});

export const ZODS = {
  'Zod 3': classic(three),
  'Zod 4.1': classic(early),
  'the newest Zod': classic(newest),
  'zod/mini': {
    ...mini,
    min: (one, least, message?) => one.check(mini.minLength(least, message)),
    refined: (one, test, options?) => one.check(mini.refine(test, options)),
    transformed: (one, change) => mini.pipe(one, mini.transform(change)),
    preprocess: (change, one) => mini.pipe(mini.transform(change), one),
    loose: mini.looseObject,
    enumOf: mini.enum,
  },
};
