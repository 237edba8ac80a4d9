import { expect, test } from 'vitest';
import { audit, parseDeclarations } from '../../scripts/api/audit.js';

const faultsOf = (code) => audit(parseDeclarations(code));

test('an export needs a doc comment, however it is exported', () => {
  const bare = '// @public (undocumented)\n';
  expect(faultsOf(`${bare}export const a: 1;`)).toEqual(['a has no doc comment.']);
  expect(faultsOf(`${bare}const a: 1;\nexport default a;`)).toEqual(['a has no doc comment.']);
  expect(faultsOf(`${bare}const a: 1;\nexport { a as b };`)).toEqual(['a has no doc comment.']);
  expect(faultsOf(`${bare}type Reached = 1;`)).toEqual([]);
  expect(faultsOf(`// @public\nexport function f(): 1;\n${bare}export function f(a: 1): 2;`)).toEqual([]);
});

test('any is refused even deep in a type that is only reached', () => {
  expect(faultsOf('interface Reached { run(): Promise<any[]> }')).toEqual(['Reached holds `any`.']);
  expect(faultsOf("interface Reached { any: 'any' }")).toEqual([]);
});

test('three type parameters pass and four do not', () => {
  expect(faultsOf('export type T<A, B, C> = 1;')).toEqual([]);
  expect(faultsOf('export type T<A, B, C, D> = 1;')).toEqual(['T has a list of 4 type parameters; the limit is 3.']);
});
