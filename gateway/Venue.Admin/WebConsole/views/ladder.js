// Price levels in one column, held still around the touch or the indicative price.
import { compare, tickInUse } from '../decimals.js';
import { lots, number, price } from '../format.js';
import { figure, table } from '../table.js';

const ROW_PIXELS = 22;
const FEWEST_EACH_WAY = 8;

/** Choosing a level prepares the order that would trade with it. */
export default function ladderOf(prepare) {
  let largest = 1;
  const side = (title, field, tone) => figure(title, field, lots, {
    style: `number ${field}`,
    tone: () => tone,
    draw: (cell, row) => cell.style.setProperty('--share', `${(row[field] ?? 0) / largest * 100}%`),
  });
  const impliedSide = (field, style) => figure('Implied', field, lots, { style: `number implied ${style}` });
  const levels = table({
    label: 'Ladder',
    key: (row, index) => number(row.price) || `gap ${index}`,
    rowStyle: row => row.mark,
    opensOnClick: true,
    onOpen(row, cell) {
      const [hasBid, hasAsk] = [row.bids ?? row.impliedBid, row.asks ?? row.impliedAsk];
      const sells = hasBid && (!hasAsk || cell?.matches('.bids'));
      if (row.price != null) prepare(sells ? 'sell' : 'buy', price(row.price, row.tick));
    },
    columns: [
      impliedSide('impliedBid', 'buy'), side('Bid', 'bids', 'buy'), figure('Price', 'price', price, { style: 'number price' }),
      side('Ask', 'asks', 'sell'), impliedSide('impliedAsk', 'sell'),
    ],
  });
  levels.root.classList.add('ladder');

  function show({ phase, bids, asks, implied, indicative, statistics }, tick) {
    const rows = new Map();
    const at = value => rows.get(number(value)) ?? rows.set(number(value), { price: value }).get(number(value));
    for (const level of bids) at(level.price).bids = level.quantity;
    for (const level of asks) at(level.price).asks = level.quantity;
    if (implied?.bid) at(implied.bid.price).impliedBid = implied.bid.quantity;
    if (implied?.ask) at(implied.ask.price).impliedAsk = implied.ask.quantity;
    levels.root.classList.toggle('implies', Boolean(implied));
    if (rows.size === 0) return levels.show([], `No orders rest in this book.${phase === 'open' ? '' : ` Its phase is ${phase}.`}`);
    if (rows.has(number(statistics.last))) at(statistics.last).mark = 'last';
    if (indicative) at(indicative.price).mark = 'indicative';

    const centre = indicative?.price ?? Math.max(bids[0]?.price ?? -Infinity, implied?.bid?.price ?? -Infinity);
    const half = Math.max(FEWEST_EACH_WAY, Math.floor((levels.root.clientHeight / ROW_PIXELS - 1) / 2));
    const sorted = [...rows.values()].sort((left, right) => compare(right.price, left.price));
    const above = sorted.filter(row => row.price > centre).slice(-half);
    const shown = [...Array(half - above.length).fill({}), ...above, ...sorted.filter(row => row.price <= centre).slice(0, half)];
    largest = Math.max(1, ...shown.flatMap(row => [row.bids ?? 0, row.asks ?? 0]));
    const inUse = tickInUse(tick, shown.map(row => row.price));
    levels.root.style.setProperty('--digits', Math.max(...shown.map(row => price(row.price, inUse).length)));
    levels.show(shown.map(row => ({ ...row, tick: inUse })));
  }

  return { root: levels.root, show };
}
