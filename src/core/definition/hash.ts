/** A short number for a text. It is for telling texts apart without storing them, and is no protection of a secret. */
export function hashOf(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) | 0;
  return String(sum);
}
