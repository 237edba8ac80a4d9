import type { AllMessages } from '../../index.js';

const units = {
  text: ['Zeichen haben', 'Zeichen haben'],
  list: ['Eintrag haben', 'Einträge haben'],
  choices: ['ausgewählte Option haben', 'ausgewählte Optionen haben'],
};
const counted = (count: number, kind: keyof typeof units) => `${count} ${units[kind][count === 1 ? 0 : 1]}`;

/** The built-in messages in German, model-translated. */
export const de: AllMessages = {
  required: '„{label}“ ist ein Pflichtfeld.',
  unreadable: '„{label}“ kann nicht gelesen werden. Prüfen Sie die Eingabe.',
  type: '„{label}“ hatte einen unpassenden Wert. Geben Sie ihn neu ein.',
  option: 'Wählen Sie für „{label}“ eine der angebotenen Optionen.',
  exception: 'Bei der Prüfung von „{label}“ ist ein Fehler aufgetreten.',
  unavailable: '„{label}“ kann gerade nicht geprüft werden. Versuchen Sie es erneut.',

  minLength: ({ label, min, kind }) => `„${label}“ muss mindestens ${counted(min, kind)}.`,
  maxLength: ({ label, max, kind }) => `„${label}“ darf höchstens ${counted(max, kind)}.`,
  min: ({ label, min, kind }) =>
    kind === 'number' ? `„${label}“ muss mindestens ${min} sein.` : `„${label}“ muss ${min} oder später sein.`,
  max: ({ label, max, kind }) =>
    kind === 'number' ? `„${label}“ darf höchstens ${max} sein.` : `„${label}“ muss ${max} oder früher sein.`,
  range: '„{label}“ muss zwischen {min} und {max} liegen.',
  step: '„{label}“ muss ein Vielfaches von {step} sein.',
  pattern: '„{label}“ hat nicht das erwartete Format.',
  email: '„{label}“ muss eine E-Mail-Adresse sein, zum Beispiel name@example.com.',
  url: '„{label}“ muss eine vollständige Adresse ohne Leerzeichen sein und so beginnen: {protocols}',
  phone: '„{label}“ muss eine Telefonnummer sein, zum Beispiel +49 30 23125 000.',
  creditCard: '„{label}“ ist keine Kartennummer. Vergleichen Sie die Eingabe mit der Karte.',
  excludeChars: '„{label}“ darf keines dieser Zeichen enthalten: {chars}',
  oneOf: ({ label, allowed }) =>
    allowed ? `„${label}“ muss einer dieser Werte sein: ${allowed}.` : `„${label}“ muss ein zulässiger Wert sein.`,
  noneOf: '„{label}“ darf diesen Wert nicht haben. Wählen Sie einen anderen.',
  sameAs: '„{label}“ muss mit „{other}“ übereinstimmen.',
  greaterThan: ({ label, other, kind }) =>
    kind === 'number' ? `„${label}“ muss größer als „${other}“ sein.` : `„${label}“ muss nach „${other}“ liegen.`,
  lessThan: ({ label, other, kind }) =>
    kind === 'number' ? `„${label}“ muss kleiner als „${other}“ sein.` : `„${label}“ muss vor „${other}“ liegen.`,
  uniqueBy: '„{label}“ muss in jeder Zeile verschieden sein.',
  fileType: '„{label}“ muss eine Datei eines dieser Typen sein: {types}',
  fileSize: '„{label}“ darf höchstens {max} groß sein.',

  number: '„{label}“ muss eine Zahl sein, zum Beispiel {example}.',
  decimalMark: ({ label, mark, example }) =>
    `„${label}“ braucht ${mark === 'point' ? 'einen Punkt' : 'ein Komma'} als Dezimalzeichen, wie in ${example}.`,
  twoDecimalMarks: '„{label}“ hat mehr als ein Dezimalzeichen. Schreiben Sie die Zahl wie {example}.',
  grouping:
    'In „{label}“ sind die Ziffern falsch gruppiert. Schreiben Sie die Zahl wie {example} oder ohne Gruppierung.',
  currency: '„{label}“ muss in {currency} angegeben werden, in keiner anderen Währung.',
  tooLarge: '„{label}“ ist zu groß. Geben Sie eine Zahl ein, die näher an null liegt.',
  tooPrecise: '„{label}“ hat zu viele Ziffern, um genau gespeichert zu werden. Verwenden Sie höchstens 15.',
  wholeNumber: '„{label}“ muss eine ganze Zahl sein.',
  decimals: ({ label, max }) => `„${label}“ darf höchstens ${max} Nachkommastelle${max === 1 ? '' : 'n'} haben.`,
  date: '„{label}“ muss ein Datum sein, zum Beispiel {example}.',
  noSuchDay: '„{label}“ ist ein Tag, den es nicht gibt. Prüfen Sie Tag und Monat.',
  dateOrder: ({ label, first, example }) =>
    `„${label}“ muss mit dem ${{ year: 'Jahr', month: 'Monat', day: 'Tag' }[first]} beginnen, wie in ${example}.`,
  yearDigits: '„{label}“ braucht eine vierstellige Jahreszahl, wie in {example}.',
  yearMissing: 'In „{label}“ fehlt das Jahr. Schreiben Sie das Datum wie {example}.',
  time: '„{label}“ muss eine Uhrzeit sein, zum Beispiel {example}.',
  noSuchTime: '„{label}“ ist eine Uhrzeit, die es nicht gibt. Stunden gehen bis 23, Minuten und Sekunden bis 59.',
  dayPeriod: '„{label}“ kann vormittags oder nachmittags sein. Schreiben Sie die Uhrzeit wie {example}.',
  dateTime: '„{label}“ muss ein Datum mit Uhrzeit sein, zum Beispiel {example}.',

  unknownKeys: '„{label}“ enthält Schlüssel, die nicht erlaubt sind: {keys}.',
  repeatedKey: '„{label}“ kommt mehr als einmal vor.',
  conflict: '„{label}“ wurde inzwischen von jemand anderem geändert. Bitte wählen Sie, welcher Wert gelten soll.',
};

export default de;
