// What a callback's source says, read with a parser so that a minifier or coverage makes no difference.
import { parseExpressionAt, type AnyNode, type Function as Declared } from 'acorn';
import { aboutOf } from '../../../core/internal/definition.js';

/** A part of the syntax, with those around it from the inside out. */
export type Found = readonly [node: AnyNode, ...around: AnyNode[]];

const partsOf = (node: AnyNode, around: AnyNode[]): Found[] => [
  [node, ...around],
  ...Object.values(node)
    .flat()
    .flatMap((inner?: AnyNode) => (typeof inner?.type === 'string' ? partsOf(inner, [node, ...around]) : [])),
];

/** All parts of a function, itself first. A native or a bound one has none. */
export function syntaxOf(callback: object): Found[] {
  const source = Function.prototype.toString.call(callback);
  // The source of a method is no expression by itself.
  for (const text of [source, `function ${source}`]) {
    try {
      const node = parseExpressionAt(text, 0, { ecmaVersion: 'latest', allowImportExportEverywhere: true });
      if (node.type.includes('Function')) return partsOf(node, []);
    } catch {
      continue;
    }
  }
  return [];
}

/** The numbers, texts and regular expressions that are written in a callback, or in those inside a built-in rule. */
export function literalsIn(callback: unknown): unknown[] {
  if (typeof callback !== 'function') return [];
  const about = aboutOf(callback);
  if (about) return [...about.args, about.options.when].flatMap(literalsIn);
  return syntaxOf(callback).flatMap(([node]) =>
    node.type === 'Literal' ? [node.value] : node.type === 'TemplateElement' ? [node.value.cooked] : [],
  );
}

/** Each use that a function makes of its first parameter, unless it may get at that in other ways. */
export function usesOfValue(callback: object): Found[] | undefined {
  const parts = syntaxOf(callback);
  const [parameter] = (parts[0]?.[0] as Declared | undefined)?.params ?? [];
  const named = (name: string) =>
    parts.filter(
      ([node, outer]) =>
        node.type === 'Identifier' &&
        node.name === name &&
        node !== parameter &&
        !(outer?.type === 'MemberExpression' && outer.property === node && !outer.computed),
    );
  if (!parts.length || named('arguments').length || named('eval').length) return undefined;
  return !parameter ? [] : parameter.type === 'Identifier' ? named(parameter.name) : undefined;
}
