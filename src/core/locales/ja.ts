import type { AllMessages } from '../../index.js';

const units = { text: '文字', list: '件', choices: '個' };
const verbs = { text: 'で入力', list: 'に', choices: 'で選択' };

/** The built-in messages in Japanese, model-translated. */
export const ja: AllMessages = {
  required: '「{label}」は必須です。',
  unreadable: '「{label}」を読み取れません。入力内容を確認してください。',
  type: '「{label}」の値の形式が正しくありません。入力し直してください。',
  option: '「{label}」は選択肢の中から選んでください。',
  exception: '「{label}」の確認中にエラーが発生しました。',
  unavailable: '現在「{label}」を確認できません。もう一度お試しください。',

  minLength: ({ label, min, kind }) => `「${label}」は${min}${units[kind]}以上${verbs[kind]}してください。`,
  maxLength: ({ label, max, kind }) => `「${label}」は${max}${units[kind]}以内${verbs[kind]}してください。`,
  min: ({ label, min, kind }) => `「${label}」は${min}${kind === 'number' ? '以上' : '以降'}にしてください。`,
  max: ({ label, max, kind }) => `「${label}」は${max}${kind === 'number' ? '以下' : '以前'}にしてください。`,
  range: '「{label}」は{min}から{max}の範囲で入力してください。',
  step: '「{label}」は{step}の倍数で入力してください。',
  pattern: '「{label}」の形式が正しくありません。',
  email: '「{label}」はメールアドレスを入力してください（例：name@example.com）。',
  url: '「{label}」は、次のいずれかで始まる完全なアドレスを空白なしで入力してください：{protocols}',
  phone: '「{label}」は電話番号を半角で入力してください（例：03-0000-0000）。',
  creditCard: '「{label}」はカード番号として正しくありません。カードの番号を確認してください。',
  excludeChars: '「{label}」に次の文字は使えません：{chars}',
  oneOf: ({ label, allowed }) =>
    allowed ? `「${label}」は次のいずれかにしてください：${allowed}` : `「${label}」は使用できる値にしてください。`,
  noneOf: '「{label}」にこの値は使えません。別の値にしてください。',
  sameAs: '「{label}」は「{other}」と同じ内容にしてください。',
  greaterThan: ({ label, other, kind }) =>
    `「${label}」は「${other}」より${kind === 'number' ? '大きい値' : '後'}にしてください。`,
  lessThan: ({ label, other, kind }) =>
    `「${label}」は「${other}」より${kind === 'number' ? '小さい値' : '前'}にしてください。`,
  uniqueBy: '「{label}」は行ごとに異なる値にしてください。',
  fileType: '「{label}」は次のいずれかの形式のファイルにしてください：{types}',
  fileSize: '「{label}」は{max}以下のファイルにしてください。',

  number: '「{label}」は数値で入力してください（例：{example}）。',
  decimalMark: ({ label, mark, example }) =>
    `「${label}」の小数点には${mark === 'point' ? 'ピリオド' : 'カンマ'}を使ってください（例：${example}）。`,
  twoDecimalMarks: '「{label}」に小数点が複数あります。{example}のように入力してください。',
  grouping: '「{label}」の桁区切りが正しくありません。{example}のように入力するか、区切らずに入力してください。',
  currency: '「{label}」は{currency}で入力してください。他の通貨は使えません。',
  tooLarge: '「{label}」が大きすぎます。もっと0に近い数値を入力してください。',
  tooPrecise: '「{label}」は桁数が多すぎて正確に保持できません。15桁以内で入力してください。',
  wholeNumber: '「{label}」は整数で入力してください。',
  decimals: '「{label}」は小数点以下{max}桁以内で入力してください。',
  date: '「{label}」は日付で入力してください（例：{example}）。',
  noSuchDay: '「{label}」は存在しない日付です。月と日を確認してください。',
  dateOrder: ({ label, first, example }) =>
    `「${label}」は${{ year: '年', month: '月', day: '日' }[first]}を先に入力してください（例：${example}）。`,
  yearDigits: '「{label}」の年は西暦4桁で入力してください（例：{example}）。',
  yearMissing: '「{label}」に年がありません。{example}のように入力してください。',
  time: '「{label}」は時刻で入力してください（例：{example}）。',
  noSuchTime: '「{label}」は存在しない時刻です。時は23まで、分と秒は59までです。',
  dayPeriod: '「{label}」が午前か午後か分かりません。{example}のように入力してください。',
  dateTime: '「{label}」は日付と時刻で入力してください（例：{example}）。',

  unknownKeys: '「{label}」に使用できないキーがあります：{keys}',
  repeatedKey: '「{label}」が重複しています。',
  conflict: '「{label}」は他のユーザーによって変更されました。どちらの値を残すか選択してください。',
};

export default ja;
