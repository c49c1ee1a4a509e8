// The latest trades, and those that still wait for a price.
import { download, get, post } from '../api.js';
import { panel, quiet, view } from '../dom.js';
import { clockTime, lots, price } from '../format.js';
import { act, button, confirmed } from '../forms.js';
import { action, figure, quoted, state, symbol, table, text, waitingFor } from '../table.js';
import { withTicks } from '../ticks.js';

const SHOWN = 100;

const party = (firm, account) => account ? `${firm} / ${account}` : firm;

export async function bust(id, description = '') {
  const warning = `${description}Both sides are told, and positions and the day's figures follow. This cannot be undone.`;
  if (!await confirmed(`Bust trade ${id}?`, warning, 'Bust')) return '';
  await post(`trades/${id}/bust`);
  return `Trade ${id} is busted.`;
}

const clearsAt = trade =>
  [trade.clearingPrice, trade.backClearingPrice].map(each => price(each, trade.clearingTick)).filter(Boolean).join(' / ');

const tradesTable = (label, empty, ...more) => table({
  label,
  empty,
  wraps: true,
  key: trade => trade.id,
  columns: [
    figure('Id', 'id'), text('Trade date', 'tradeDate', { style: 'mono minor' }),
    text('Time', trade => clockTime(trade.time), { style: 'mono' }),
    symbol('Book', 'symbol'), text('', trade => trade.kind === 'on-screen' ? '' : trade.kind),
    figure('Lots', 'quantity', lots), quoted('Price', 'price'),
    figure('Clears at', clearsAt, String),
    text('Buyer', trade => party(trade.buyer, trade.buyerAccount), { style: 'labelled' }),
    text('Seller', trade => party(trade.seller, trade.sellerAccount), { style: 'labelled' }),
    state('Status', 'status'), ...more,
    action('Bust', 'x', trade => act(() => bust(trade.id,
      `${trade.buyer} bought ${lots(trade.quantity)} ${trade.symbol} at ${price(trade.price, trade.tick)} from ${trade.seller}. `)),
    trade => trade.status !== 'busted'),
  ],
});

export default function trades() {
  const latest = tradesTable('Latest trades', 'No trades today.');
  const unpriced = tradesTable('Unpriced trades', 'No recent trade waits for a price.', waitingFor);
  const tools = query => [quiet(`the latest ${SHOWN}`), button('All as CSV', () => download('trades', query))];
  return {
    root: view('halves', panel('Trades', tools({}), latest.root),
      panel('Waiting for a final price', tools({ unpriced: true }), unpriced.root)),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'u', does: 'unpriced', run: () => unpriced.root.focus() },
      { key: 'x', does: 'bust', acts: true },
    ],
    async refresh() {
      latest.show(await withTicks(await get('trades/recent', { limit: SHOWN })));
      unpriced.show(await withTicks(await get('trades/recent', { limit: SHOWN, unpriced: true })));
    },
  };
}
