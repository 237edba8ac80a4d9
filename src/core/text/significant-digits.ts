/** The digits of a numeral without the zeros at its ends. Reading it as a number must not change them. */
export const significantDigits = (numeral: string): string => numeral.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
