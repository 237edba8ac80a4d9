// What Solid 1 and 2 do in different ways. Only names that both export are imported.
import { createContext, createEffect, createMemo, createSignal, onCleanup, untrack } from 'solid-js';
import type { Unbind } from '../binding/index.js';

/** The forms that components above have provided. */
export const Forms = /* @__PURE__ */ createContext<readonly object[]>([]);

/** In Solid 2 a context is its own provider. */
export const isSolid2 = () => typeof Forms === 'function';

/** The component that provides `Forms`. */
export const provider = () => (isSolid2() ? (Forms as never) : Forms.Provider);

/** Solid 2 splits an effect into what it reads and what it does. */
const splitEffect = createEffect as unknown as <Value>(
  read: () => Value,
  act: (value: Value) => Unbind | undefined,
) => void;

/** Acts on each value of `read`, and follows nothing that `act` reads. */
export function follow<Value>(read: () => Value, act: (value: Value) => void): void {
  if (isSolid2()) splitEffect(read, (value) => void untrack(() => act(value)));
  else createMemo(() => ((value) => untrack(() => act(value)))(read()));
}

/** A ref that keeps its element connected, anew for each value of `read`. */
export function connectingRef<Target, Value>(
  read: () => Value,
  connect: (target: Target, value: Value) => Unbind | undefined,
): (target: Target) => void {
  const act = (target: Target | undefined, value: Value) => target && untrack(() => connect(target, value));
  if (!isSolid2()) return (target) => createEffect(() => onCleanup(act(target, read()) ?? (() => {})));
  // Solid 2 calls a ref with no owner, so the connection lasts until the next element, or the end of the component.
  const [target, setTarget] = createSignal<Target>(undefined as Target, { ownedWrite: true } as object);
  splitEffect(
    () => [target(), read()] as const,
    (given) => act(...given),
  );
  return (element) => void setTarget(() => element);
}

/** Attributes as the installed Solid takes them. In Solid 2, `true` would give an ARIA attribute no value. */
export type Spelled<Attributes> =
  ReturnType<typeof createContext> extends (...args: never[]) => unknown
    ? {
        readonly [Name in keyof Attributes]: Name extends `aria-${string}`
          ? Exclude<Attributes[Name], true> | 'true'
          : Attributes[Name];
      }
    : Attributes;

export const spelled = <Attributes extends object>(attributes: Attributes) =>
  Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [
      name,
      value === true && isSolid2() && name.startsWith('aria-') ? 'true' : value,
    ]),
  ) as Spelled<Attributes>;
