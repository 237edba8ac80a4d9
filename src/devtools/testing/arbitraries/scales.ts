// Numbers, dates and times as points on a line, so that bounds and their neighbours are worked out once.
import type { Spec } from '../../../core/internal/definition.js';

/** A kind of value that has an order. */
export interface Scale {
  readonly toPoint: (value: never) => number;
  readonly toValue: (point: number) => number | string;
  /** All that the kind can hold. */
  readonly ends: readonly [number, number];
  /** Where everyday values lie. */
  readonly usual: readonly [number, number];
  readonly awkward: readonly (number | string)[];
}

const DAY = 86_400_000;
const SAFE = Number.MAX_SAFE_INTEGER;
const dayOf = (date: string): number => Date.parse(date) / DAY;
const secondOf = (time: string): number => Date.parse(time.length > 10 ? `${time}Z` : time) / 1000;
const same = (point: number): number => point;

const scales: Partial<Record<Spec['kind'], Scale>> = {
  integer: {
    toPoint: same,
    toValue: same,
    ends: [-SAFE, SAFE],
    usual: [0, 1000],
    awkward: [0, 1, -1, 2 ** 31, -(2 ** 31) - 1, 2 ** 32, SAFE, -SAFE],
  },
  number: {
    toPoint: same,
    toValue: same,
    ends: [-Number.MAX_VALUE, Number.MAX_VALUE],
    usual: [0, 1000],
    awkward: [0, -0, 1, -1, 0.5, 0.1 + 0.2, 1.005, 1e-7, 1e21, 2 ** 53, Number.MIN_VALUE, Number.MAX_VALUE, -1e308],
  },
  date: {
    toPoint: dayOf,
    toValue: (point) => new Date(point * DAY).toISOString().slice(0, 10),
    ends: [dayOf('0001-01-01'), dayOf('9999-12-31')],
    usual: [dayOf('1950-01-01'), dayOf('2050-12-31')],
    awkward: ['1970-01-01', '1969-12-31', '2000-02-29', '2024-12-31', '2100-02-28', '0099-01-01', '9999-12-31'],
  },
  dateTime: {
    toPoint: secondOf,
    toValue: (point) => new Date(point * 1000).toISOString().slice(0, point % 60 ? 19 : 16),
    ends: [secondOf('0001-01-01'), secondOf('9999-12-31T23:59:59')],
    usual: [secondOf('1950-01-01'), secondOf('2050-12-31')],
    // Midnight, the ends of a year and of the range, and hours that summer time skips or repeats.
    awkward: [
      '1970-01-01T00:00',
      '2000-02-29T00:00:00',
      '2024-12-31T23:59:59',
      '9999-12-31T23:59',
      '2024-03-10T02:30',
      '2024-03-31T02:30',
      '2024-10-27T02:30',
    ],
  },
  time: {
    toPoint: (time: string) => Date.parse(`1970-01-01T${time}Z`) / 1000,
    toValue: (point) => new Date(point * 1000).toISOString().slice(11, point % 60 ? 19 : 16),
    ends: [0, 86_399],
    usual: [0, 86_399],
    awkward: ['00:00', '00:00:00', '12:00', '09:05', '23:59', '23:59:59'],
  },
};

/** The scale of a field, if its values have an order. */
export const scaleOf = (spec: Spec): Scale | undefined => scales[spec.kind];
