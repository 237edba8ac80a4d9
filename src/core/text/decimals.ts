// Decimal arithmetic on a number's shortest text, because in binary 1.005 lies just below 1.005.

/** Moves a number's decimal point to the right, with no rounding error. */
export function shifted(value: number, places: number): number {
  const [digits, power] = value.toExponential().split('e');
  return Number(`${digits}e${Number(power) + places}`);
}

/** How many digits a number has after its decimal point. */
export function placesIn(value: number): number {
  const [digits = '', power] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(power));
}

/** Rounds half away from zero. */
export function rounded(value: number, places: number): number {
  if (!Number.isFinite(value) || placesIn(value) <= places) return value;
  const size = shifted(Math.abs(value), places);
  // Digits past the fifteenth are noise: 1.15 * 0.7 is 0.8049999999999999, and stands for 0.805.
  const whole = Math.round(size < 1e13 ? Number(size.toPrecision(15)) : size);
  // Adding 0 turns -0 into 0.
  return Math.sign(value) * shifted(whole, -places) + 0;
}
