/** Writes a field's name as a step of a path. */
export const escapeName = (name: string): string => name.replace(/[\\.]/g, '\\$&');

/** Whether no field can have a name. */
export const isBadName = (name: string): boolean => /^(|\*|__proto__)$/.test(name);

/** Adds an escaped step to a path. */
export const joinPath = (path: string, step: string | number): string => (path ? `${path}.${step}` : `${step}`);

/** The unescaped steps of a path; none for the whole form. */
export function splitPath(path: string): string[] {
  if (!path.includes('\\')) return path ? path.split('.') : [];
  return `.${path}`.match(/\.(\\[\\.]|[^.])*/g)!.map((step) => step.slice(1).replace(/\\([\\.])/g, '$1'));
}

/** Whether one id or path is another, or lies beneath it. */
export const isWithin = (inner: string, outer: string): boolean =>
  !outer || inner === outer || (inner.startsWith(outer) && inner[outer.length] === '.');

/** A path whose brackets, as in `lines[0][price]`, `people[0].name` or `tags[]`, are written as steps. */
export const withoutBrackets = (path: string): string =>
  path.replace(/\[([^[\]]*)\]/g, (_, step) => step && `.${escapeName(step)}`);
