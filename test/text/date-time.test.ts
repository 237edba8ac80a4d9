import { date, time } from 'formchart';
import { describe, expect, it } from 'vitest';
import { fieldOf, textOf, typeInto } from './support.js';

describe('a date', () => {
  const read = (locale, text) => typeInto(fieldOf(date({ label: 'Day' }), locale), text);

  it.each([
    ['en-US', '7/9/2031', '2031-07-09'],
    ['en-AU', '7/9/2031', '2031-09-07'],
    ['en-AU', '2031-07-09', '2031-07-09'],
    ['en-AU', '2031/7/9', '2031-07-09'],
    ['en-US', '9th of July 2031', '2031-07-09'],
    ['en-US', 'Sept 9 2031', '2031-09-09'],
    ['en-US', 'Wednesday, July 9, 2031', '2031-07-09'],
    ['fr-FR', '1er fevrier 2031', '2031-02-01'],
    ['es-ES', '9 de julio de 2031', '2031-07-09'],
    ['ru-RU', '9 июля 2031 г.', '2031-07-09'],
    ['de-DE', '9 October 2031', '2031-10-09'],
    ['ko-KR', '2031년 7월 9일', '2031-07-09'],
    ['ar-EG', '٩\u200f/٧\u200f/٢٠٣١', '2031-07-09'],
    ['th-TH', '9/7/2031', '2031-07-09'],
    ['en-US', '2/29/2000', '2000-02-29'],
    ['en-US', ' ', null],
  ])('in %s, %j is %j', (locale, text, value) => expect(read(locale, text)).toBe(value));

  it.each([
    ['en-US', 'soon', 'Day must be a date, such as 12/31/2025.'],
    ['en-US', 'Monday, July 9, 2031', 'must be a date'],
    ['en-US', '7/9/2031 or so', 'must be a date'],
    ['en-US', '2031-07-09T23:00Z', 'must be a date'],
    ['en-US', 'July 2031', 'must be a date'],
    ['ky-KG', '2031-7-9', 'must be a date'],
    ['en-US', '2/29/1900', 'does not exist'],
    ['en-US', '0000-01-01', 'does not exist'],
    ['en-US', '25/9/2031', 'Day must have the month first, as in 12/31/2025.'],
    ['en-AU', '9/25/2031', 'Day must have the day first, as in 31/12/2025.'],
    ['ja-JP', '7/9/2031', 'the year first'],
    ['en-US', 'Jul 9 31', 'a year of four digits'],
    ['de-DE', '9.7.', 'missing the year'],
  ])('in %s, %j is refused with its cause', (locale, text, cause) =>
    expect(read(locale, text)).toEqual({ refused: expect.stringContaining(cause) }),
  );

  it('is shown in the Gregorian calendar, whatever the locale prefers', () => {
    expect(textOf(fieldOf(date(), 'th-TH'), '2031-07-09')).toContain('2031');
    expect(textOf(fieldOf(date({ format: { dateStyle: 'long' } }), 'de-DE'), '2031-07-09')).toBe('9. Juli 2031');
  });

  it('is shown in digits where its format would not read back', () => {
    expect(textOf(fieldOf(date({ format: { dateStyle: 'short' } }), 'en-US'), '2031-07-09')).toBe('7/9/2031');
    expect(textOf(fieldOf(date(), 'en-US'), '0031-07-09')).toBe('0031-07-09');
  });
});

describe('a time', () => {
  const read = (locale, text) => typeInto(fieldOf(time({ label: 'Start' }), locale), text);

  it.each([
    ['en-US', '4:45\u202fPM', '16:45'],
    ['en-US', '4 p.m.', '16:00'],
    ['en-US', '12:15 AM', '00:15'],
    ['en-US', '12:15 PM', '12:15'],
    ['en-US', '04:45', '04:45'],
    ['en-GB', '4:45', '04:45'],
    ['en-GB', '16:45:09', '16:45:09'],
    ['fr-FR', '16h45', '16:45'],
    ['de-DE', '16.45 Uhr', '16:45'],
    ['de-DE', '16 Uhr', '16:00'],
    ['ja-JP', '午後４時４５分', '16:45'],
    ['zh-CN', '下午4点45分', '16:45'],
    ['ko-KR', '오후 4:45', '16:45'],
  ])('in %s, %j is %j', (locale, text, value) => expect(read(locale, text)).toBe(value));

  it.each([
    ['en-US', '4:45', 'Start could be before or after noon. Write it like 2:30 PM.'],
    ['en-GB', '4:5', 'Start must be a time, such as 14:30.'],
    ['en-GB', '10-11', 'must be a time'],
    ['en-GB', '16:45 UTC', 'must be a time'],
    ['en-US', '16:45 AM', 'must be a time'],
    ['ja-JP', '4分45秒', 'must be a time'],
    ['en-GB', '24:00', 'does not exist'],
    ['en-GB', '16:60', 'does not exist'],
  ])('in %s, %j is refused with its cause', (locale, text, cause) =>
    expect(read(locale, text)).toEqual({ refused: expect.stringContaining(cause) }),
  );

  it('is shown by the clock of the locale or the format, with seconds only when it has them', () => {
    expect(textOf(fieldOf(time(), 'en-US'), '16:45')).toBe('4:45 PM');
    expect(textOf(fieldOf(time({ format: { hourCycle: 'h23' } }), 'en-US'), '04:45:09')).toBe('04:45:09');
  });
});
