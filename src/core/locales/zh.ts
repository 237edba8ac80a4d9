import type { AllMessages } from '../../index.js';

const units = { text: '个字符', list: '项', choices: '个选项' };

/** The built-in messages in Simplified Chinese, model-translated. */
export const zh: AllMessages = {
  required: '“{label}”为必填项。',
  unreadable: '无法识别“{label}”，请检查输入内容。',
  type: '“{label}”的值类型不正确，请重新输入。',
  option: '请从提供的选项中选择“{label}”。',
  exception: '检查“{label}”时出错。',
  unavailable: '暂时无法检查“{label}”，请重试。',

  minLength: ({ label, min, kind }) => `“${label}”至少需要${min}${units[kind]}。`,
  maxLength: ({ label, max, kind }) => `“${label}”最多只能有${max}${units[kind]}。`,
  min: ({ label, min, kind }) => `“${label}”不能${kind === 'number' ? '小于' : '早于'}${min}。`,
  max: ({ label, max, kind }) => `“${label}”不能${kind === 'number' ? '大于' : '晚于'}${max}。`,
  range: '“{label}”必须在{min}到{max}之间。',
  step: '“{label}”必须是{step}的倍数。',
  pattern: '“{label}”的格式不正确。',
  email: '“{label}”必须是电子邮件地址，例如 name@example.com。',
  url: '“{label}”必须是不含空格的完整地址，并以下列之一开头：{protocols}',
  phone: '“{label}”必须是电话号码，例如 +86 10 0000 0000。',
  creditCard: '“{label}”不是有效的卡号，请对照卡片核对。',
  excludeChars: '“{label}”不能包含以下字符：{chars}',
  oneOf: ({ label, allowed }) => (allowed ? `“${label}”必须是以下之一：${allowed}。` : `“${label}”必须是允许的值。`),
  noneOf: '“{label}”不能使用此值，请换一个。',
  sameAs: '“{label}”必须与“{other}”一致。',
  greaterThan: ({ label, other, kind }) => `“${label}”必须${kind === 'number' ? '大于' : '晚于'}“${other}”。`,
  lessThan: ({ label, other, kind }) => `“${label}”必须${kind === 'number' ? '小于' : '早于'}“${other}”。`,
  uniqueBy: '每一行的“{label}”必须各不相同。',
  fileType: '“{label}”必须是以下类型之一的文件：{types}',
  fileSize: '“{label}”不能超过{max}。',

  number: '“{label}”必须是数字，例如 {example}。',
  decimalMark: ({ label, mark, example }) =>
    `“${label}”必须用${mark === 'point' ? '圆点' : '逗号'}作小数点，例如 ${example}。`,
  twoDecimalMarks: '“{label}”有多个小数点，请写成 {example} 的形式。',
  grouping: '“{label}”的数位分隔不正确，请写成 {example} 的形式，或不加分隔符。',
  currency: '“{label}”必须以 {currency} 计，不能使用其他货币。',
  tooLarge: '“{label}”过大，请输入更接近零的数字。',
  tooPrecise: '“{label}”位数过多，无法精确保存，请勿超过15位。',
  wholeNumber: '“{label}”必须是整数。',
  decimals: '“{label}”最多只能有{max}位小数。',
  date: '“{label}”必须是日期，例如 {example}。',
  noSuchDay: '“{label}”是不存在的日期，请检查月和日。',
  dateOrder: ({ label, first, example }) =>
    `“${label}”必须先写${{ year: '年', month: '月', day: '日' }[first]}，例如 ${example}。`,
  yearDigits: '“{label}”的年份必须是四位数，例如 {example}。',
  yearMissing: '“{label}”缺少年份，请写成 {example} 的形式。',
  time: '“{label}”必须是时间，例如 {example}。',
  noSuchTime: '“{label}”是不存在的时间，小时最大为23，分和秒最大为59。',
  dayPeriod: '无法确定“{label}”是上午还是下午，请写成 {example} 的形式。',
  dateTime: '“{label}”必须是日期和时间，例如 {example}。',

  unknownKeys: '“{label}”包含不允许的键：{keys}。',
  repeatedKey: '“{label}”不能重复。',
  conflict: '“{label}”已被其他人修改，请选择要保留的值。',
};

export default zh;
