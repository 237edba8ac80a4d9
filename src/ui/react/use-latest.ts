import { useCallback, useInsertionEffect, useRef } from 'react';

/** A function that stays the same, and gives the value of the last render that was committed. */
export function useLatest<Value>(value: Value): () => Value {
  const latest = useRef(value);
  useInsertionEffect(() => void (latest.current = value));
  return useCallback(() => latest.current, []);
}
