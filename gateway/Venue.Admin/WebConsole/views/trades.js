// The trades that the venue holds, a page at a time, and those that still wait for a price.
import { download, get, post } from '../api.js';
import { edit, panel, view } from '../dom.js';
import { filterBar, simulatedSwitch } from '../filters.js';
import { clockTime, lots, price } from '../format.js';
import { act, button, confirmed, field } from '../forms.js';
import pager from '../pager.js';
import { action, figure, quoted, state, symbol, table, text, waitingFor } from '../table.js';
import { withTick, withTicks } from '../ticks.js';

const PAGE = 100;

const party = (firm, account) => account ? `${firm} / ${account}` : firm;

/** What a confirmation says of a trade, so that a mistyped id is plain to see. */
export const describe = trade =>
  `${trade.buyer} bought ${lots(trade.quantity)} ${trade.symbol} at ${price(trade.price, trade.tick)} from ${trade.seller} `
  + `at ${clockTime(trade.time)}, for ${trade.tradeDate}.`;

export async function bust(id) {
  const warning = `${describe(await withTick(await get(`trades/${id}`)))} Both sides are told, and positions and the day's figures follow. This cannot be undone.`;
  if (!await confirmed(`Bust trade ${id}?`, warning, 'Bust')) return '';
  await post(`trades/${id}/bust`);
  return `Trade ${id} is busted.`;
}

const clearsAt = trade =>
  [trade.clearingPrice, trade.backClearingPrice].map(each => price(each, trade.clearingTick)).filter(Boolean).join(' / ');

const tradesTable = (label, ...more) => table({
  label,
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
    action('Bust', 'x', trade => act(() => bust(trade.id)), trade => trade.status !== 'busted'),
  ],
});

export default function trades() {
  const [pages, unpricedPages] = [pager(), pager()];
  const restart = () => [pages, unpricedPages].forEach(each => each.restart());
  const simulated = simulatedSwitch(restart);
  const filters = filterBar(restart,
    field('Symbol', 'symbol'), field('Firm', 'firm'), field('Account', 'account'), field('Trade date', 'date', { type: 'date' }));
  const latest = tradesTable('Latest trades');
  const unpriced = tradesTable('Unpriced trades', waitingFor);
  const csv = query => button('All as CSV', () => download('trades', { ...query, date: filters.date.value }));

  async function show(list, paging, query, empty) {
    const page = await paging.read(before => get('trades/search', { ...filters.values(), ...simulated.query(), ...query, before, limit: PAGE }));
    if (page) list.show(await withTicks(page.trades), filters.isNarrowed() ? 'No trade matches the filters.' : empty);
  }

  return {
    root: view('halves', panel('Trades', [simulated.root, ...pages.tools, csv({ earlier: true })], filters, latest.root),
      panel('Waiting for a final price', [...unpricedPages.tools, csv({ unpriced: true })], unpriced.root)),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'u', does: 'unpriced', run: () => unpriced.root.focus() },
      { key: 'x', does: 'bust', acts: true }, { key: 'f', does: 'filter', run: () => edit(filters.symbol) }, ...pages.keys,
    ],
    refresh: () => Promise.all([
      show(latest, pages, {}, 'No trades today.'), show(unpriced, unpricedPages, { unpriced: true }, 'No trade waits for a price.'),
    ]),
  };
}
