import { de } from 'formchart/locales/de';
import { fr } from 'formchart/locales/fr';

/** The languages of the living form, each with the words that are not part of the design. */
export const LANGUAGES = {
  en: { name: 'English', locale: 'en-GB', messages: undefined, title: 'Book a room', submit: 'Send' },
  de: { name: 'German', locale: 'de-DE', messages: de, title: 'Zimmer buchen', submit: 'Senden' },
  fr: { name: 'French', locale: 'fr-FR', messages: fr, title: 'Réserver une chambre', submit: 'Envoyer' },
};

/** The code of a language. */
export type Language = keyof typeof LANGUAGES;

/** A label in a locale's language. A missing one falls back to English, and then to the name of what it labels. */
export const translate = (label: Record<Language, string>, locale: string, name: string): string =>
  label[new Intl.Locale(locale).language as Language].trim() || label.en.trim() || name;
