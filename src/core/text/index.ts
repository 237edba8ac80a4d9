export { dateTime } from './date-time.js';
export { date } from './date.js';
export { integer, number } from './number.js';
export { time } from './time.js';
