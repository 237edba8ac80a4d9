import type * as fc from 'fast-check';
import type { AnyDefinition, Issue, Services, Values } from '../../../index.js';
import { isLeaf, mistake, planOf, declaredPattern } from '../../../core/internal/definition.js';
import { shapeAt } from '../support/data.js';
import { loader, type Loaded } from './load.js';
import { preferring } from '../support/search.js';
import { candidatesFor, errorsOf } from './valid-forms.js';
import { generatorsFor, type Arbitraries } from './generators.js';

/** The options of `arbitraryValues`. */
export interface ValuesOptions<D extends AnyDefinition> {
  /** Only values without a sync error. By default all that the fields can hold. */
  readonly valid?: boolean | undefined;
  /** For the rules, conditions and computed fields that use them. */
  readonly services?: Services<D> | undefined;
  /** Valid values for the fields that built-in rules do not describe. */
  readonly arbitraries?: Arbitraries<D> | undefined;
}

/**
 * A fast-check arbitrary of a form's values, with its computed fields worked out. Valid ones are built from the
 * parameters of the built-in rules. Where other rules keep refusing those, generating throws and names the field.
 */
export function arbitraryValues<D extends AnyDefinition>(
  definition: D,
  { valid, services, arbitraries = {} }: ValuesOptions<NoInfer<D>> = {},
): fc.Arbitrary<Values<D>> {
  const { root } = planOf(definition);
  const generators = generatorsFor(root, arbitraries);
  const load = loader(definition, services, 'en-US');
  const valuesOf = ({ snapshot }: Loaded) => snapshot.context.values as Values<D>;
  if (!valid) return generators.any(root).map((values) => valuesOf(load(values)));

  function giveUp(loaded: Loaded): never {
    const [{ path, message, code }] = errorsOf(loaded) as [Issue];
    const shape = shapeAt(root, path)!;
    const pattern = shape.repeats && isLeaf(shape.spec) ? declaredPattern(shape) : shape.pattern;
    const advice =
      !pattern || shape.computed
        ? `Give arbitraries for the fields that ${pattern ? 'it is computed from' : 'this rule reads'}.`
        : generators.isGiven(shape)
          ? 'Its arbitrary gives values that the form refuses. Mend that, or give arbitraries for the fields that its rules read.'
          : `Give an arbitrary for it: { arbitraries: { '${pattern}': … } }.`;
    const services = code === 'exception' ? ' If its callback uses services, give those.' : '';
    throw mistake(
      root.form,
      pattern,
      `valid values cannot be built from its rules ("${message}"). ${advice}${services}`,
    );
  }
  const candidates = candidatesFor(root, generators, load, arbitraries);
  return preferring(candidates, (loaded) => !errorsOf(loaded).length, giveUp).map(valuesOf);
}
