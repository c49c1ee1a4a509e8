// The latest trades, and those that still wait for a price.
import { download, get, post } from '../api.js';
import { panel, quiet, view } from '../dom.js';
import { clockTime, lots, number } from '../format.js';
import { act, button, confirmed } from '../forms.js';
import { action, figure, state, symbol, table, text } from '../table.js';

const SHOWN = 100;

const party = (firm, account) => account ? `${firm} / ${account}` : firm;

export async function bust(id, description = '') {
  const warning = `${description}Both sides are told, and positions and the day's figures follow. This cannot be undone.`;
  if (!await confirmed(`Bust trade ${id}?`, warning, 'Bust')) return '';
  await post(`trades/${id}/bust`);
  return `Trade ${id} is busted.`;
}

const tradesTable = (label, empty) => table({
  label,
  empty,
  key: trade => trade.id,
  columns: [
    figure('Id', 'id'), text('Trade date', 'tradeDate', { style: 'mono' }), text('Time', trade => clockTime(trade.time), { style: 'mono' }),
    symbol('Book', 'symbol'), text('', trade => trade.kind === 'on-screen' ? '' : trade.kind),
    figure('Lots', 'quantity', lots), figure('Price', 'price'),
    figure('Clears at', trade => [trade.clearingPrice, trade.backClearingPrice].map(number).filter(Boolean).join(' / '), String),
    text('Buyer', trade => party(trade.buyer, trade.buyerAccount)), text('Seller', trade => party(trade.seller, trade.sellerAccount)),
    state('Status', 'status'), text('Waiting for', 'waitingFor', { style: 'fill most' }),
    action('Bust', 'x', trade => act(() => bust(trade.id,
      `${trade.buyer} bought ${lots(trade.quantity)} ${trade.symbol} at ${number(trade.price)} from ${trade.seller}. `)),
    trade => trade.status !== 'busted'),
  ],
});

export default function trades() {
  const latest = tradesTable('Latest trades', 'No trades today.');
  const unpriced = tradesTable('Unpriced trades', 'No recent trade waits for a price.');
  const tools = query => [quiet(`the latest ${SHOWN}`), button('All as CSV', () => download('trades', query))];
  return {
    root: view('halves', panel('Trades', tools({}), latest.root),
      panel('Waiting for a final price', tools({ unpriced: true }), unpriced.root)),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'u', does: 'unpriced', run: () => unpriced.root.focus() }, { key: 'x', does: 'bust' },
    ],
    async refresh() {
      latest.show(await get('trades/recent', { limit: SHOWN }));
      unpriced.show(await get('trades/recent', { limit: SHOWN, unpriced: true }));
    },
  };
}
