/** Writes a field's name as a step of a path. */
export const escapeName = (name: string): string => name.replace(/[\\.]/g, '\\$&');

/** Whether no field can have a name. */
export const isBadName = (name: string): boolean => /^(|\*|__proto__)$/.test(name);

/** Adds an escaped step to a path. */
export const joinPath = (path: string, step: string | number): string => (path ? `${path}.${step}` : `${step}`);

/** Twice as fast as `split('.')`, which V8 leaves to its runtime. */
function splitAtDots(path: string): string[] {
  const steps: string[] = [];
  let start = 0;
  for (let dot; (dot = path.indexOf('.', start)) >= 0; start = dot + 1) steps.push(path.slice(start, dot));
  steps.push(path.slice(start));
  return steps;
}

/** The unescaped steps of a path; none for the whole form. */
export function splitPath(path: string): string[] {
  if (!path.includes('\\')) return path ? splitAtDots(path) : [];
  const steps = [''];
  for (let at = 0; at < path.length; at++) {
    if (path[at] === '.') steps.push('');
    else steps[steps.length - 1] += (path[at] === '\\' && /[\\.]/.test(path[at + 1] ?? '') ? path[++at] : path[at])!;
  }
  return steps;
}

/** Whether one id or path is another, or lies beneath it. */
export const isWithin = (inner: string, outer: string): boolean =>
  !outer || inner === outer || (inner.startsWith(outer) && inner[outer.length] === '.');

/** A path whose brackets, as in `lines[0][price]`, `people[0].name` or `tags[]`, are written as steps. */
export const withoutBrackets = (path: string): string =>
  path.replace(/\[([^[\]]*)\]/g, (_, step) => step && `.${escapeName(step)}`);
