// Numbers and times as the console shows them. All times are in one zone, which the header names.
import { decimalsOf, digitsOf, isAnyPrice, rounded, withDecimals } from './decimals.js';

const grouped = new Intl.NumberFormat('en-US', { maximumFractionDigits: 8 });
const cents = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
let zoned;

export function useZone(timeZone) {
  zoned = new Intl.DateTimeFormat('en-US', {
    timeZone, hourCycle: 'h23', timeZoneName: 'short', weekday: 'short',
    year: 'numeric', month: '2-digit', day: '2-digit', hour: '2-digit', minute: '2-digit', second: '2-digit',
  });
}

const partsOf = time => Object.fromEntries(zoned.formatToParts(new Date(time)).map(part => [part.type, part.value]));
const timeAs = write => time => time == null ? '' : write(partsOf(time));

export const clockTime = timeAs(t => `${t.hour}:${t.minute}:${t.second}`);
export const dayAndTime = timeAs(t => `${t.weekday} ${t.hour}:${t.minute}`);
export const fullTime = timeAs(t => `${t.weekday} ${t.year}-${t.month}-${t.day} ${t.hour}:${t.minute}:${t.second} ${t.timeZoneName}`);
export const dateAndTime = timeAs(t => `${t.year}-${t.month}-${t.day} ${t.hour}:${t.minute}:${t.second}`);
export const zonedTime = timeAs(t => `${t.year}-${t.month}-${t.day} ${t.hour}:${t.minute}:${t.second} ${t.timeZoneName}`);

const inSentence = timeAs(t =>
  `${t.hour}:${t.minute}${t.second === '00' ? '' : `:${t.second}`} on ${t.weekday} ${t.year}-${t.month}-${t.day}`);

// A time that is quoted, or given as an example of what to type, stays as it is.
const ISO_TIME = /(?<!such as |['"\w])\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)/g;

/** One of the venue's sentences, with each timestamp in the console's own zone and form. */
export const readable = text => `${text ?? ''}`.replace(ISO_TIME, time => zoned && Date.parse(time) ? inSentence(time) : time);

export function until(time, now) {
  if (!time) return '';
  const seconds = Math.max(0, Math.ceil((new Date(time) - now) / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = number => `${number}`.padStart(2, '0');
  return hours >= 48 ? `${Math.floor(hours / 24)}d` : hours > 0 ? `${hours}h ${two(minutes)}m` : `${minutes}m ${two(seconds % 60)}s`;
}

export const number = value => value == null ? '' : digitsOf(value);
export const lots = value => value == null ? '' : grouped.format(`${value}`);
export const money = value => value == null ? '' : cents.format(`${value}`);
export const signTone = value => value > 0 ? 'buy' : value < 0 ? 'sell' : '';

/** With at least the tick's decimals, so that a column of prices lines up. */
export const price = (value, tick) => value == null ? '' : withDecimals(value, isAnyPrice(tick) ? 0 : decimalsOf(tick));

/** An average may have no end of decimals, and three more than the tick's are enough to read. */
export const average = (value, tick) => price(value && tick ? rounded(value, decimalsOf(tick) + 3) : value, tick);

export const bookLink = symbol => `#/book/${encodeURIComponent(symbol)}`;

export const matrixLink = product => `#/matrix/${encodeURIComponent(product)}`;
