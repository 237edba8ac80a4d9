import { createContext, createElement, useContext, useMemo, type ReactElement, type ReactNode } from 'react';
import { providedForm, type UseFormContext } from '../binding/index.js';
import type { AnyDefinition } from '../../index.js';
import type { FormArgument } from '../../core/internal/connector.js';

const Forms = /* @__PURE__ */ createContext<readonly object[]>([]);

/** Passes a form down to `useFormContext`. Changes in the form do not make its children render. */
export function FormProvider<D extends AnyDefinition>(props: {
  readonly form: FormArgument<D>;
  readonly children?: ReactNode;
}): ReactElement {
  const { form, children } = props;
  const outer = useContext(Forms);
  const value = useMemo(() => [form, ...outer], [form, outer]);
  return createElement(Forms.Provider, { value }, children);
}

/** The nearest provided form, of a definition if one is given. It throws if there is none. */
export const useFormContext: UseFormContext = (...given: AnyDefinition[]) =>
  providedForm<never>(useContext(Forms), given, '<FormProvider form={form}>');
