// Checked by the compiler alone. An inline rule is typed also in a helper that is generic in its field.
import { choice, choices, custom, group, list, minLength, record, required, variant } from 'formchart';
import type { AnyDefinition, Fields, FieldSpec, GroupSpec, Values } from 'formchart';

type Check<Value> = (value: Value) => string | undefined;

export const oneOption = <T>(options: readonly T[], check: Check<T | null>) =>
  choice(options, { rules: [required(), (value) => check(value)] });

export const someOptions = <T>(options: readonly T[], check: Check<T[]>) =>
  choices(options, { rules: [(value) => check(value)] });

export const anyValue = <T>(initial: T, check: Check<T>) => custom({ initial, rules: [(value) => check(value)] });

export const rows = <Item extends FieldSpec>(item: Item, check: Check<Values<Item>[]>) =>
  list(item, { rules: [minLength(1), (value, { values }) => (values.strict ? check(value) : undefined)] });

export const entries = <Item extends FieldSpec>(item: Item, check: Check<object>) =>
  record(item, { rules: [(value) => check(value)] });

export const fieldsOf = <F extends Fields>(fields: F, check: Check<Values<GroupSpec<F>>>) =>
  group(fields, { rules: [(value) => check(value)] });

export const part = <D extends AnyDefinition>(definition: D, check: Check<Values<D>>) =>
  group(definition, { rules: [(value) => check(value)] });

export const branchesOf = <Branches extends Fields>(branches: Branches, check: Check<object>) =>
  variant('kind', branches, { rules: [(value) => check(value)] });

export const misfit = <T>(options: readonly T[], check: Check<number>) =>
  // @ts-expect-error -- an option need not be a number
  choice(options, { rules: [(value) => check(value)] });
