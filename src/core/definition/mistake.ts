/** A programmer's mistake, worded with the form, the path and what to do. */
export const mistake = (form: string, path: string, advice: string): Error =>
  new Error(`Form "${form}"${path && `, path "${path}"`}: ${advice}`);

/** The advice for a step that a field does not have. `names` are the steps that it has. */
export function adviceOnUnknown(step: string, names: readonly string[]): string {
  const alike = names.filter((name) => name.slice(0, 2).toLowerCase() === step.slice(0, 2).toLowerCase());
  const offered = [...new Set([...alike, ...names])];
  return offered.length
    ? `there is no field "${step}". Use one of: ${offered.slice(0, 12).join(', ')}${offered.length > 12 ? ', …' : '.'}`
    : `there are no fields at this level. End the path before "${step}".`;
}
