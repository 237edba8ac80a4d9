import type { AllMessages } from '../../index.js';

// "Le champ" gives every sentence a subject whose gender is known. The spaces inside « » and before : do not break.
const units = {
  text: ['caractère', 'caractères'],
  list: ['élément', 'éléments'],
  choices: ['option sélectionnée', 'options sélectionnées'],
};
const counted = (count: number, kind: keyof typeof units) => `${count} ${units[kind][count < 2 ? 0 : 1]}`;

/** The built-in messages in French, model-translated. */
export const fr: AllMessages = {
  required: 'Le champ «\u00a0{label}\u00a0» est obligatoire.',
  unreadable: 'Le champ «\u00a0{label}\u00a0» est illisible. Vérifiez la saisie.',
  type: 'Le champ «\u00a0{label}\u00a0» contenait une valeur inadaptée. Saisissez-la de nouveau.',
  option: 'Choisissez pour «\u00a0{label}\u00a0» l’une des options proposées.',
  exception: 'Une erreur est survenue pendant la vérification du champ «\u00a0{label}\u00a0».',
  unavailable: 'Le champ «\u00a0{label}\u00a0» ne peut pas être vérifié pour le moment. Réessayez.',

  minLength: ({ label, min, kind }) => `Le champ «\u00a0${label}\u00a0» doit contenir au moins ${counted(min, kind)}.`,
  maxLength: ({ label, max, kind }) => `Le champ «\u00a0${label}\u00a0» doit contenir au plus ${counted(max, kind)}.`,
  min: ({ label, min, kind }) =>
    `Le champ «\u00a0${label}\u00a0» doit être ${kind === 'number' ? 'supérieur' : 'postérieur'} ou égal à ${min}.`,
  max: ({ label, max, kind }) =>
    `Le champ «\u00a0${label}\u00a0» doit être ${kind === 'number' ? 'inférieur' : 'antérieur'} ou égal à ${max}.`,
  range: 'Le champ «\u00a0{label}\u00a0» doit être compris entre {min} et {max}.',
  step: 'Le champ «\u00a0{label}\u00a0» doit être un multiple de {step}.',
  pattern: 'Le champ «\u00a0{label}\u00a0» n’a pas le format attendu.',
  email: 'Le champ «\u00a0{label}\u00a0» doit être une adresse e-mail, par exemple nom@example.com.',
  url: 'Le champ «\u00a0{label}\u00a0» doit être une adresse complète, sans espace, commençant par\u00a0: {protocols}',
  phone: 'Le champ «\u00a0{label}\u00a0» doit être un numéro de téléphone, par exemple +33 1 99 00 12 34.',
  creditCard: 'Le champ «\u00a0{label}\u00a0» n’est pas un numéro de carte. Comparez-le avec la carte.',
  excludeChars: 'Le champ «\u00a0{label}\u00a0» ne doit contenir aucun de ces caractères\u00a0: {chars}',
  oneOf: ({ label, allowed }) =>
    `Le champ «\u00a0${label}\u00a0» doit avoir ${allowed ? `l’une de ces valeurs\u00a0: ${allowed}` : 'une valeur autorisée'}.`,
  noneOf: 'Le champ «\u00a0{label}\u00a0» ne peut pas avoir cette valeur. Choisissez-en une autre.',
  sameAs: 'Le champ «\u00a0{label}\u00a0» doit être identique au champ «\u00a0{other}\u00a0».',
  greaterThan: ({ label, other, kind }) =>
    `Le champ «\u00a0${label}\u00a0» doit être ${kind === 'number' ? 'supérieur' : 'postérieur'} au champ «\u00a0${other}\u00a0».`,
  lessThan: ({ label, other, kind }) =>
    `Le champ «\u00a0${label}\u00a0» doit être ${kind === 'number' ? 'inférieur' : 'antérieur'} au champ «\u00a0${other}\u00a0».`,
  uniqueBy: 'Le champ «\u00a0{label}\u00a0» doit être différent sur chaque ligne.',
  fileType: 'Le champ «\u00a0{label}\u00a0» doit être un fichier de l’un de ces types\u00a0: {types}',
  fileSize: 'Le fichier du champ «\u00a0{label}\u00a0» ne doit pas dépasser {max}.',

  number: 'Le champ «\u00a0{label}\u00a0» doit être un nombre, par exemple {example}.',
  decimalMark: ({ label, mark, example }) =>
    `Le champ «\u00a0${label}\u00a0» doit avoir ${mark === 'point' ? 'un point' : 'une virgule'} pour séparateur décimal, comme dans ${example}.`,
  twoDecimalMarks: 'Le champ «\u00a0{label}\u00a0» a plusieurs séparateurs décimaux. Écrivez par exemple {example}.',
  grouping:
    'Les chiffres du champ «\u00a0{label}\u00a0» sont mal groupés. Écrivez par exemple {example}, ou ne les groupez pas.',
  currency: 'Le champ «\u00a0{label}\u00a0» doit être en {currency}, et dans aucune autre devise.',
  tooLarge: 'Le nombre du champ «\u00a0{label}\u00a0» est trop grand. Saisissez un nombre plus proche de zéro.',
  tooPrecise:
    'Le champ «\u00a0{label}\u00a0» a trop de chiffres pour être conservé exactement. Utilisez-en 15 au plus.',
  wholeNumber: 'Le champ «\u00a0{label}\u00a0» doit être un nombre entier.',
  decimals: ({ label, max }) =>
    `Le champ «\u00a0${label}\u00a0» doit avoir au plus ${max} décimale${max < 2 ? '' : 's'}.`,
  date: 'Le champ «\u00a0{label}\u00a0» doit être une date, par exemple {example}.',
  noSuchDay: 'Le champ «\u00a0{label}\u00a0» indique un jour qui n’existe pas. Vérifiez le jour et le mois.',
  dateOrder: ({ label, first, example }) =>
    `Le champ «\u00a0${label}\u00a0» doit commencer par ${{ year: 'l’année', month: 'le mois', day: 'le jour' }[first]}, comme dans ${example}.`,
  yearDigits: 'Le champ «\u00a0{label}\u00a0» doit avoir une année à quatre chiffres, comme dans {example}.',
  yearMissing: 'Il manque l’année dans le champ «\u00a0{label}\u00a0». Écrivez par exemple {example}.',
  time: 'Le champ «\u00a0{label}\u00a0» doit être une heure, par exemple {example}.',
  noSuchTime:
    'Le champ «\u00a0{label}\u00a0» indique une heure qui n’existe pas. Les heures vont jusqu’à 23, les minutes et les secondes jusqu’à 59.',
  dayPeriod: 'Le champ «\u00a0{label}\u00a0» peut désigner le matin ou l’après-midi. Écrivez par exemple {example}.',
  dateTime: 'Le champ «\u00a0{label}\u00a0» doit être une date et une heure, par exemple {example}.',

  unknownKeys: 'Le champ «\u00a0{label}\u00a0» contient des clés non autorisées\u00a0: {keys}.',
  repeatedKey: 'Le champ «\u00a0{label}\u00a0» contient une clé utilisée plusieurs fois.',
  conflict: 'Le champ «\u00a0{label}\u00a0» a été modifié par une autre personne. Choisissez la valeur à conserver.',
};

export default fr;
