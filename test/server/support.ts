/** FormData with these entries. */
export function post(...entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

/** The codes of a result's errors, by path. */
export const codes = (result) =>
  Object.fromEntries(
    Object.entries(result.errors ?? {}).map(([path, issues]) => [path, issues.map((one) => one.code).join()]),
  );

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
