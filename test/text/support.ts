import { createForm, defineForm } from 'formchart';

// A definition costs far more than a form of it.
const definitions = new WeakMap();

/** The one field of a new form. */
export function fieldOf(spec, locale, options = {}) {
  if (!definitions.has(spec)) definitions.set(spec, defineForm('one', { it: spec }));
  return createForm(definitions.get(spec), { locale, ...options }).field('it');
}

/** The value that typing gives, or else `{ refused: message }`. */
export function typeInto(field, text) {
  field.input(text);
  const { value, issues } = field.get();
  return issues[0]?.code === 'unreadable' ? { refused: issues[0].message } : value;
}

/** The text that a field shows for a value. */
export function textOf(field, value) {
  field.set(null);
  field.set(value);
  return field.get().text;
}

const letters = [...'abcdefghijklmnopqrstuvwxyz'];
const extend = (words) => words.flatMap((word) => letters.map((letter) => word + letter));
const isOwn = (tag) => new Intl.NumberFormat(tag).resolvedOptions().locale === tag;

/** Every language that this runtime's Intl has data for. Intl has no list of them. */
export const languages = () =>
  Intl.NumberFormat.supportedLocalesOf([...extend(letters), ...extend(extend(letters))]).filter((tag) =>
    /^[a-z]+$/.test(tag),
  );

/** Every script and region of a language that has data of its own. */
export function variantsOf(language) {
  const scripts = 'Adlm Arab Beng Cyrl Deva Guru Hans Hant Latn Mtei Nkoo Olck Orya Telu Tfng Vaii'.split(' ');
  const regions = [...extend(letters).map((region) => region.toUpperCase()), '001', '150', '419'];
  const bases = [language, ...scripts.map((script) => `${language}-${script}`).filter(isOwn)];
  return bases.flatMap((base) => [base, ...regions.map((region) => `${base}-${region}`).filter(isOwn)]);
}
