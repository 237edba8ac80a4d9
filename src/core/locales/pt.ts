import type { AllMessages } from '../../index.js';

// "O campo" gives every sentence a subject whose gender is known.
const units = {
  text: ['caractere', 'caracteres'],
  list: ['item', 'itens'],
  choices: ['opção selecionada', 'opções selecionadas'],
};
const counted = (count: number, kind: keyof typeof units) => `${count} ${units[kind][count === 1 ? 0 : 1]}`;

/** The built-in messages in Brazilian Portuguese, model-translated. */
export const pt: AllMessages = {
  required: 'O campo “{label}” é obrigatório.',
  unreadable: 'Não foi possível ler o campo “{label}”. Confira o que foi digitado.',
  type: 'O campo “{label}” tinha um valor inadequado. Informe-o novamente.',
  option: 'Escolha para “{label}” uma das opções disponíveis.',
  exception: 'Ocorreu um erro ao verificar o campo “{label}”.',
  unavailable: 'O campo “{label}” não pode ser verificado no momento. Tente novamente.',

  minLength: ({ label, min, kind }) => `O campo “${label}” deve ter pelo menos ${counted(min, kind)}.`,
  maxLength: ({ label, max, kind }) => `O campo “${label}” deve ter no máximo ${counted(max, kind)}.`,
  min: ({ label, min, kind }) =>
    `O campo “${label}” deve ser ${kind === 'number' ? `no mínimo ${min}` : `${min} ou posterior`}.`,
  max: ({ label, max, kind }) =>
    `O campo “${label}” deve ser ${kind === 'number' ? `no máximo ${max}` : `${max} ou anterior`}.`,
  range: 'O campo “{label}” deve estar entre {min} e {max}.',
  step: 'O campo “{label}” deve ser um múltiplo de {step}.',
  pattern: 'O campo “{label}” não está no formato esperado.',
  email: 'O campo “{label}” deve ser um endereço de e-mail, como nome@example.com.',
  url: 'O campo “{label}” deve ser um endereço completo, sem espaços, que comece com: {protocols}',
  phone: 'O campo “{label}” deve ser um número de telefone, como +55 11 0000-0000.',
  creditCard: 'O campo “{label}” não é um número de cartão. Confira-o no cartão.',
  excludeChars: 'O campo “{label}” não deve conter nenhum destes caracteres: {chars}',
  oneOf: ({ label, allowed }) =>
    `O campo “${label}” deve ter ${allowed ? `um destes valores: ${allowed}` : 'um valor permitido'}.`,
  noneOf: 'O campo “{label}” não pode ter este valor. Escolha outro.',
  sameAs: 'O campo “{label}” deve ser igual a “{other}”.',
  greaterThan: ({ label, other, kind }) =>
    `O campo “${label}” deve ser ${kind === 'number' ? 'maior que' : 'posterior a'} “${other}”.`,
  lessThan: ({ label, other, kind }) =>
    `O campo “${label}” deve ser ${kind === 'number' ? 'menor que' : 'anterior a'} “${other}”.`,
  uniqueBy: 'O campo “{label}” deve ser diferente em cada linha.',
  fileType: 'O campo “{label}” deve ser um arquivo de um destes tipos: {types}',
  fileSize: 'O arquivo do campo “{label}” deve ter no máximo {max}.',

  number: 'O campo “{label}” deve ser um número, como {example}.',
  decimalMark: ({ label, mark, example }) =>
    `O campo “${label}” deve usar ${mark === 'point' ? 'ponto' : 'vírgula'} como separador decimal, como em ${example}.`,
  twoDecimalMarks: 'O campo “{label}” tem mais de um separador decimal. Escreva como {example}.',
  grouping: 'Os dígitos do campo “{label}” estão mal agrupados. Escreva como {example}, ou sem agrupar.',
  currency: 'O campo “{label}” deve estar em {currency}, e não em outra moeda.',
  tooLarge: 'O número do campo “{label}” é grande demais. Informe um número mais próximo de zero.',
  tooPrecise: 'O campo “{label}” tem dígitos demais para ser guardado com exatidão. Use no máximo 15.',
  wholeNumber: 'O campo “{label}” deve ser um número inteiro.',
  decimals: ({ label, max }) =>
    `O campo “${label}” deve ter no máximo ${max} ${max === 1 ? 'casa decimal' : 'casas decimais'}.`,
  date: 'O campo “{label}” deve ser uma data, como {example}.',
  noSuchDay: 'O campo “{label}” indica um dia que não existe. Confira o dia e o mês.',
  dateOrder: ({ label, first, example }) =>
    `O campo “${label}” deve começar pelo ${{ year: 'ano', month: 'mês', day: 'dia' }[first]}, como em ${example}.`,
  yearDigits: 'O campo “{label}” precisa de um ano com quatro dígitos, como em {example}.',
  yearMissing: 'Falta o ano no campo “{label}”. Escreva como {example}.',
  time: 'O campo “{label}” deve ser um horário, como {example}.',
  noSuchTime:
    'O campo “{label}” indica um horário que não existe. As horas vão até 23, e os minutos e segundos até 59.',
  dayPeriod: 'O campo “{label}” pode ser antes ou depois do meio-dia. Escreva como {example}.',
  dateTime: 'O campo “{label}” deve ser uma data com hora, como {example}.',

  unknownKeys: 'O campo “{label}” tem chaves que não são permitidas: {keys}.',
  repeatedKey: 'O campo “{label}” tem uma chave usada mais de uma vez.',
  conflict: 'Outra pessoa alterou o campo “{label}”. Escolha qual valor manter.',
};

export default pt;
