import type { Output, Values } from 'formchart';
import { PROPERTIES, type Operator, type Property, type query } from './definition.js';

/** One comparison as it is sent. */
export type Comparison = readonly [Property | null, Operator | null, string | number | null];

/** A query as it is sent. */
export type Filter = Comparison | { readonly and: readonly Filter[] } | { readonly or: readonly Filter[] };

/** The request for a query. It also takes the values being edited, so the preview and the search cannot disagree. */
export function toFilter({ join, terms }: Values<typeof query> | Output<typeof query>): Filter {
  const filters = terms.map((term): Filter => {
    if (term.type === 'group') return toFilter(term.group);
    const { property, operator } = term.condition;
    return [property, operator, (property && term.condition[PROPERTIES[property].kind]) ?? null];
  });
  return join === 'or' ? { or: filters } : { and: filters };
}

/** A filter as JSON, with each comparison on one line. */
export function formatFilter(filter: Filter, indent = ''): string {
  if (!('and' in filter || 'or' in filter))
    return `${indent}[${filter.map((part) => JSON.stringify(part)).join(', ')}]`;
  const [join, filters] = 'and' in filter ? ['and', filter.and] : ['or', filter.or];
  const lines = filters.map((inner) => `\n${formatFilter(inner, `${indent}  `)}`);
  return `${indent}{ "${join}": [${lines.join(',')}\n${indent}] }`;
}
