// Valid values for a whole form, which only a form that loads them can confirm.
import * as fc from 'fast-check';
import type { Issue } from '../../../index.js';
import { shapesIn, type Shape, declaredPattern } from '../../../core/internal/definition.js';
import { fieldState, pathOf, walk } from '../../../core/internal/tree.js';
import { withValue } from '../support/data.js';
import type { Loaded } from './load.js';
import { preferring } from '../support/search.js';
import type { Generators } from './generators.js';

type Load = (values: unknown) => Loaded;

/** The sync errors of a form. */
export const errorsOf = ({ snapshot }: Loaded): Issue[] => Object.values(snapshot.context.errors).flat();

/** Chooses among the options that each choice with `.options()` offers, down the whole cascade. */
function withChoices(load: Load, values: unknown, pick: number, own: object): Loaded {
  const chosen = new Set<string>();
  for (;;) {
    const loaded = load(values);
    const { snapshot, setup } = loaded;
    let change: [string, unknown] | undefined;
    walk(snapshot.context.tree, setup.env.root, (place) => {
      const { dynamicOptions, computed, spec, pattern } = place.shape;
      if (
        change ||
        !dynamicOptions ||
        computed ||
        Object.hasOwn(own, pattern) ||
        Object.hasOwn(own, declaredPattern(place.shape))
      )
        return;
      const { options, active, issues } = fieldState(snapshot, setup, place)!;
      const path = pathOf(snapshot.context.tree, place);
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

/** Forms whose values meet the built-in rules and the sync options. `own` has the user's arbitraries. */
export function candidatesFor(root: Shape, generators: Generators, load: Load, own: object): fc.Arbitrary<Loaded> {
  const cascades = shapesIn(root).some(({ dynamicOptions }) => dynamicOptions);
  return fc
    .tuple(generators.valid(root), fc.nat(cascades ? 999 : 0))
    .map(([values, pick]) => (cascades ? withChoices(load, values, pick, own) : load(values)));
}

/** Values without a sync error. Once a form has refused many in a row, it gets the candidates as they come. */
export function likelyValid(root: Shape, generators: Generators, load: Load, own: object): fc.Arbitrary<unknown> {
  let refusals = 0;
  function isGoodEnough(loaded: Loaded): boolean {
    if (refusals > 30) return true;
    refusals = errorsOf(loaded).length ? refusals + 1 : 0;
    return !refusals;
  }
  return preferring(candidatesFor(root, generators, load, own), isGoodEnough).map(
    ({ snapshot }) => snapshot.context.values,
  );
}
