import type { AllMessages } from '../../index.js';

// "El campo" gives every sentence a subject whose gender is known.
const units = {
  text: ['carácter', 'caracteres'],
  list: ['elemento', 'elementos'],
  choices: ['opción seleccionada', 'opciones seleccionadas'],
};
const counted = (count: number, kind: keyof typeof units) => `${count} ${units[kind][count === 1 ? 0 : 1]}`;

/** The built-in messages in Spanish, model-translated. */
export const es: AllMessages = {
  required: 'El campo «{label}» es obligatorio.',
  unreadable: 'No se puede leer el campo «{label}». Revise lo que ha escrito.',
  type: 'El campo «{label}» tenía un valor inadecuado. Vuelva a introducirlo.',
  option: 'Elija para «{label}» una de las opciones disponibles.',
  exception: 'Se produjo un error al comprobar el campo «{label}».',
  unavailable: 'El campo «{label}» no se puede comprobar en este momento. Inténtelo de nuevo.',

  minLength: ({ label, min, kind }) => `El campo «${label}» debe tener al menos ${counted(min, kind)}.`,
  maxLength: ({ label, max, kind }) => `El campo «${label}» debe tener como máximo ${counted(max, kind)}.`,
  min: ({ label, min, kind }) =>
    `El campo «${label}» debe ser ${kind === 'number' ? `como mínimo ${min}` : `${min} o posterior`}.`,
  max: ({ label, max, kind }) =>
    `El campo «${label}» debe ser ${kind === 'number' ? `como máximo ${max}` : `${max} o anterior`}.`,
  range: 'El campo «{label}» debe estar entre {min} y {max}.',
  step: 'El campo «{label}» debe ser un múltiplo de {step}.',
  pattern: 'El campo «{label}» no tiene el formato esperado.',
  email: 'El campo «{label}» debe ser una dirección de correo, como nombre@example.com.',
  url: 'El campo «{label}» debe ser una dirección completa, sin espacios, que empiece por: {protocols}',
  phone: 'El campo «{label}» debe ser un número de teléfono, como +34 900 000 000.',
  creditCard: 'El campo «{label}» no es un número de tarjeta. Compárelo con la tarjeta.',
  excludeChars: 'El campo «{label}» no debe contener ninguno de estos caracteres: {chars}',
  oneOf: ({ label, allowed }) =>
    `El campo «${label}» debe tener ${allowed ? `uno de estos valores: ${allowed}` : 'un valor permitido'}.`,
  noneOf: 'El campo «{label}» no puede tener este valor. Elija otro.',
  sameAs: 'El campo «{label}» debe coincidir con «{other}».',
  greaterThan: ({ label, other, kind }) =>
    `El campo «${label}» debe ser ${kind === 'number' ? 'mayor que' : 'posterior a'} «${other}».`,
  lessThan: ({ label, other, kind }) =>
    `El campo «${label}» debe ser ${kind === 'number' ? 'menor que' : 'anterior a'} «${other}».`,
  uniqueBy: 'El campo «{label}» debe ser distinto en cada fila.',
  fileType: 'El campo «{label}» debe ser un archivo de uno de estos tipos: {types}',
  fileSize: 'El archivo del campo «{label}» no debe superar {max}.',

  number: 'El campo «{label}» debe ser un número, como {example}.',
  decimalMark: ({ label, mark, example }) =>
    `El campo «${label}» debe llevar ${mark === 'point' ? 'un punto' : 'una coma'} como separador decimal, como en ${example}.`,
  twoDecimalMarks: 'El campo «{label}» tiene más de un separador decimal. Escríbalo como {example}.',
  grouping: 'Las cifras del campo «{label}» están mal agrupadas. Escríbalo como {example}, o sin agrupar.',
  currency: 'El campo «{label}» debe estar en {currency}, y no en otra moneda.',
  tooLarge: 'El número del campo «{label}» es demasiado grande. Introduzca uno más cercano a cero.',
  tooPrecise: 'El campo «{label}» tiene demasiadas cifras para guardarse con exactitud. Use 15 como máximo.',
  wholeNumber: 'El campo «{label}» debe ser un número entero.',
  decimals: ({ label, max }) =>
    `El campo «${label}» debe tener como máximo ${max} ${max === 1 ? 'decimal' : 'decimales'}.`,
  date: 'El campo «{label}» debe ser una fecha, como {example}.',
  noSuchDay: 'El campo «{label}» indica un día que no existe. Revise el día y el mes.',
  dateOrder: ({ label, first, example }) =>
    `El campo «${label}» debe empezar por el ${{ year: 'año', month: 'mes', day: 'día' }[first]}, como en ${example}.`,
  yearDigits: 'El campo «{label}» necesita un año de cuatro cifras, como en {example}.',
  yearMissing: 'Falta el año en el campo «{label}». Escríbalo como {example}.',
  time: 'El campo «{label}» debe ser una hora, como {example}.',
  noSuchTime:
    'El campo «{label}» indica una hora que no existe. Las horas llegan hasta 23, y los minutos y segundos hasta 59.',
  dayPeriod: 'El campo «{label}» puede ser antes o después del mediodía. Escríbalo como {example}.',
  dateTime: 'El campo «{label}» debe ser una fecha con hora, como {example}.',

  unknownKeys: 'El campo «{label}» tiene claves que no están permitidas: {keys}.',
  repeatedKey: 'El campo «{label}» tiene una clave que se usa más de una vez.',
  conflict: 'Otra persona ha cambiado el campo «{label}». Elija qué valor conservar.',
};

export default es;
