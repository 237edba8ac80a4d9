import * as fc from 'fast-check';
import type { AnyDefinition, Issue, Services, Values } from '../index.js';
import { fieldState, mistake, pathOf, planOf, shapesIn, walk } from '../internal.js';
import type { Arbitraries } from './check-form.js';
import { shapeAt, withValue } from './data.js';
import { loader, type Loaded } from './load.js';
import { preferring } from './search.js';
import { sourcesFor } from './values.js';

/** The options of `arbitraryValues`. */
export interface ValuesOptions<D extends AnyDefinition> {
  /** Only values without a sync error. By default all that the fields can hold. */
  readonly valid?: boolean | undefined;
  /** For the rules, conditions and computed fields that use them. */
  readonly services?: Services<D> | undefined;
  /** Valid values for the fields that built-in rules do not describe. */
  readonly arbitraries?: Arbitraries<D> | undefined;
}

/** Chooses among the options that each choice with `.options()` offers, down the whole cascade. */
function withChoices(load: (values: unknown) => Loaded, values: unknown, pick: number, own: object): Loaded {
  const chosen = new Set<string>();
  for (;;) {
    const loaded = load(values);
    const { moment, setup } = loaded;
    let change: [string, unknown] | undefined;
    walk(moment.context.tree, setup.env.root, (place) => {
      const { open, computed, spec, pattern } = place.shape;
      if (change || !open || computed || Object.hasOwn(own, pattern)) return;
      const { options, active, issues } = fieldState(moment, setup, place)!;
      const path = pathOf(moment.context.tree, place);
      // Again if a later choice has taken its option away, but not for ever.
      const turn = `${path} ${issues.some(({ code }) => code === 'option') && chosen.has(`${path} false`)}`;
      if (!active || chosen.has(turn)) return;
      chosen.add(turn);
      const option = options[(pick + chosen.size) % options.length];
      change = [path, option === undefined ? spec.blank : spec.kind === 'choices' ? [option] : option];
    });
    if (!change) return loaded;
    values = withValue(values, ...change);
  }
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
  const sources = sourcesFor(root, arbitraries);
  const load = loader(definition, services, 'en-US');
  const valuesOf = ({ moment }: Loaded) => moment.context.values as Values<D>;
  if (!valid) return sources.any(root).map((values) => valuesOf(load(values)));

  const errorsOf = ({ moment }: Loaded): Issue[] => Object.values(moment.context.errors).flat();
  function giveUp(loaded: Loaded): never {
    const [{ path, message, code }] = errorsOf(loaded) as [Issue];
    const { pattern } = shapeAt(root, path)!;
    const advice = pattern
      ? `Give an arbitrary for it: { arbitraries: { '${pattern}': … } }.`
      : 'Give arbitraries for the fields that this rule reads.';
    const services = code === 'exception' ? ' If its callback uses services, give those.' : '';
    throw mistake(
      root.form,
      pattern,
      `valid values cannot be built from its rules ("${message}"). ${advice}${services}`,
    );
  }
  const cascades = shapesIn(root).some(({ open }) => open);
  const candidates = fc
    .tuple(sources.valid(root), fc.nat(cascades ? 999 : 0))
    .map(([values, pick]) => (cascades ? withChoices(load, values, pick, arbitraries) : load(values)));
  return preferring(candidates, (loaded) => !errorsOf(loaded).length, giveUp).map(valuesOf);
}
