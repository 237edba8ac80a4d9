// What a form should hold, worked out from nothing each time. It imports nothing of the product.
import {
  folded,
  hashUnordered,
  join,
  kept,
  optionsFor,
  originOf,
  parentOf,
  partsIn,
  roll,
  roundedFor,
  scopeOf,
  stepsOf,
  valueFor,
  verdictFor,
  within,
} from './blueprint.js';
import type { Behaviour, Blueprint, Part } from './blueprint.js';

const THROWN = Symbol();

const patternOf = kept((path: string) => path.replace(/\d+/g, '*'));
const upFrom = kept((path: string): string[] => (path ? [path, ...upFrom(parentOf(path))] : ['']));
const mapFields = (part: Part, map: (name: string, field: Part) => unknown) =>
  Object.fromEntries(Object.entries(partsIn(part)).map(([name, field]) => [name, map(name, field)]));

/** The blank value of a part. */
export const blankOf = (part: Part): unknown =>
  part.item ? [] : part.fields ? mapFields(part, (_, field) => blankOf(field)) : valueFor(part, 0);

/** The declaration, by path. */
export function declared(blueprint: Blueprint) {
  const root: Part = { kind: 'group', fields: blueprint.fields };
  const partAt = kept((path: string) => stepsOf(patternOf(path)).reduce((part, step) => partsIn(part)[step]!, root));
  const scopeFor = kept((behaviour: Behaviour) => scopeOf(blueprint, behaviour));
  // What a definition inside a tree declares holds at every depth.
  const repeats = (one: Behaviour) => upFrom(scopeFor(one)).some((pattern) => partAt(pattern).tree);
  const on = kept((path: string) =>
    blueprint.behaviours.filter((one) => one.on === (repeats(one) ? folded(patternOf(path)) : patternOf(path))),
  );
  const ofKind = kept((kind: Behaviour['kind']) => kept((path: string) => on(path).filter((one) => one.kind === kind)));
  const behaviours = (path: string, kind: Behaviour['kind']) => ofKind(kind)(path);
  return {
    partAt,
    behaviours,
    labelAt: (path: string) => blueprint.labels?.[patternOf(path)],
    canBeOff: kept(
      (path: string) => partAt(parentOf(path)).kind === 'variant' || behaviours(path, 'active').length > 0,
    ),
    scopeFor,
  };
}

/** A form with these entered values, and these undeclared keys by the path of their group. The values of computed fields are not looked at. */
export function reference(
  { partAt, behaviours, canBeOff, scopeFor }: ReturnType<typeof declared>,
  entered: unknown,
  undeclared: ReadonlyMap<string, object> = new Map(),
) {
  /** What a behaviour rolls for the field at a path. */
  function rolled(behaviour: Behaviour, path: string, own?: unknown) {
    const read = (pattern: string) => {
      const depth = stepsOf(originOf(behaviour, scopeFor(behaviour), pattern)).length;
      const dig = (at: string, [step, ...rest]: string[]): unknown =>
        step === undefined
          ? seen(at, path)
          : step === '*'
            ? rowsSeen(at, path).map((row) => dig(row, rest))
            : dig(join(at, step), rest);
      const deeper = stepsOf(path).length - stepsOf(behaviour.on).length;
      return dig(
        stepsOf(path)
          .slice(0, depth + deeper)
          .join('.'),
        stepsOf(pattern).slice(depth),
      );
    };
    const result = roll(behaviour, read, own);
    return behaviour.throws && result % 5 === 0 ? THROWN : result;
  }

  /** The value of a leaf, or the entered rows of a list. */
  const held = kept((path: string): unknown => {
    const top = upFrom(path).find((at) => behaviours(at, 'compute').length);
    const dig = (value, from: string) =>
      stepsOf(path)
        .slice(stepsOf(from).length)
        .reduce((at, step) => at[step], value);
    if (top === undefined) return dig(entered, '');
    const result = rolled(behaviours(top, 'compute')[0]!, top);
    return roundedFor(partAt(path), dig(result === THROWN ? blankOf(partAt(top)) : valueFor(partAt(top), result), top));
  });

  const inside = kept((path: string): string[] =>
    (partAt(path).item ? [...(held(path) as []).keys()] : Object.keys(partsIn(partAt(path)))).map((step) =>
      join(path, step),
    ),
  );

  const isOff = kept((path: string): boolean => {
    const name = stepsOf(path).at(-1);
    const isBranch = path && partAt(parentOf(path)).kind === 'variant' && name !== 'tag';
    if (isBranch && seen(join(parentOf(path), 'tag'), path) !== name) return true;
    return behaviours(path, 'active').some((one) => {
      const result = rolled(one, path);
      return result !== THROWN && result % 3 === 0;
    });
  });

  const isActive = kept((path: string): boolean => (!path || isActive(parentOf(path))) && !isOff(path));
  const isHidden = (path: string, from: string) =>
    upFrom(path).some((at) => canBeOff(at) && !within(from, at) && isOff(at));
  const rowsSeen = (path: string, from: string) => (isHidden(path, from) ? [] : inside(path));

  function collect(path: string, leaf: (path: string) => unknown, children: (path: string) => string[]): unknown {
    const part = partAt(path);
    if (!part.item && !part.fields) return leaf(path);
    const entries = children(path).map((at) => [stepsOf(at).at(-1), collect(at, leaf, children)]);
    return part.item ? entries.map(([, row]) => row) : Object.fromEntries(entries);
  }

  /** A value as a callback about the field `from` sees it. */
  const seen = (path: string, from: string): unknown =>
    collect(
      path,
      (at) => (isHidden(at, from) ? blankOf(partAt(at)) : held(at)),
      (at) => (partAt(at).item ? rowsSeen(at, from) : inside(at)),
    );

  const active = (path: string) => inside(path).filter((one) => !isOff(one));
  const keptAt = (path: string) => partAt(path).unknownKeys === 'keep' && undeclared.get(path);

  /** What a submit sends, or else a save. */
  function sent(path: string, isSubmit: boolean): unknown {
    const part = partAt(path);
    if (!part.item && !part.fields) return held(path);
    const entries = (isSubmit ? active : inside)(path).map((at) => [stepsOf(at).at(-1), sent(at, isSubmit)]);
    if (!part.item) return { ...keptAt(path), ...Object.fromEntries(entries) };
    const rows = entries.map(([, row]) => row as { key: string; value?: unknown });
    if (!part.record || !isSubmit) return rows;
    return Object.fromEntries(rows.filter((row) => 'value' in row).map(({ key, value }) => [key, value]));
  }
  const output = (path: string) => sent(path, true);

  const isRepeatedKey = (path: string) =>
    /\.key$/.test(path) &&
    partAt(parentOf(parentOf(path))).record &&
    active(parentOf(parentOf(path))).filter((row) => held(join(row, 'key')) === held(path)).length > 1;

  /** The sync issues of a field, as `severity code`, with the message of a generated one. They are in no order. */
  function issues(path: string): string[] {
    if (!isActive(path)) return [];
    const part = partAt(path);
    const isJudged =
      part.required || part.limited || behaviours(path, 'rule').length || behaviours(path, 'options').length;
    const value = (isJudged ? seen(path, path) : undefined) as never as string & number;
    const isBlank =
      isJudged &&
      (part.kind === 'text' ? !value.trim() : !part.fields && JSON.stringify(value) === JSON.stringify(blankOf(part)));
    const failed = (['compute', 'active', 'readonly', 'options'] as const).flatMap((kind) =>
      behaviours(path, kind)
        .filter((one) => !one.later && rolled(one, path) === THROWN)
        .map(() => 'error exception'),
    );
    const unoffered = behaviours(path, 'options').flatMap((one) => {
      const result = one.later ? THROWN : rolled(one, path);
      const chosen = [value ?? []].flat();
      return result !== THROWN && chosen.some((option) => !optionsFor(result).includes(option)) ? ['error option'] : [];
    });
    if (part.required && isBlank) return [...failed, 'error required'];

    const size = { text: () => [...value].length, list: () => value.length, integer: () => value }[part.kind as 'text'];
    const limit =
      part.limited && size && !isBlank && size() > 2 ? [part.kind === 'integer' ? 'error max' : 'error maxLength'] : [];
    const ruled = behaviours(path, 'rule').flatMap((one) => {
      const result = rolled(one, path, value);
      if (result === THROWN) return ['error exception'];
      const verdict = verdictFor(result);
      return verdict ? [`${verdict.severity} ${verdict.message}`] : [];
    });
    const parsed = behaviours(path, 'schema').flatMap(({ later, salt }) =>
      later || hashUnordered(output(path), salt) % 7 ? [] : [`error Schema ${hashUnordered(output(path))}`],
    );
    const repeated = isRepeatedKey(path) ? ['error repeatedKey'] : [];
    const refused =
      part.unknownKeys === 'refuse' && Object.keys(undeclared.get(path) ?? {}).length ? ['error unknownKeys'] : [];
    return [...failed, ...unoffered, ...limit, ...repeated, ...refused, ...ruled, ...parsed];
  }

  const valueAt = kept((path: string) => collect(path, held, inside));
  return {
    isActive,
    issues: kept(issues),
    values: () => valueAt(''),
    sent: (kind: string) => sent('', kind === 'submit'),
  };
}

export type Reference = ReturnType<typeof reference>;
