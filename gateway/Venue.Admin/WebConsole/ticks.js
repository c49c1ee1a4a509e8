// The tick of each book, so that a price has the same decimals wherever it stands.
import { get } from './api.js';

/** Few enough for the longest symbols to fit in an address. */
const AT_ONCE = 32;
const known = new Map();

/** A new catalogue may change a tick, so each view asks afresh. */
export const forgetTicks = () => known.clear();

/** The rows, each with the tick and the clearingTick of its symbol. */
export async function withTicks(rows) {
  const unknown = [...new Set(rows.map(row => row.symbol))].filter(symbol => symbol && !known.has(symbol));
  while (unknown.length > 0) {
    const symbols = unknown.splice(0, AT_ONCE);
    const found = await get('ticks', { symbol: symbols });
    for (const symbol of symbols) known.set(symbol, found.find(each => each.symbol === symbol));
  }

  return rows.map(row => ({ ...known.get(row.symbol), ...row }));
}

/** For the answer to a change, which has been made whether or not its tick can be had. */
export const withTick = row => withTicks([row]).then(([ticked]) => ticked, () => row);
