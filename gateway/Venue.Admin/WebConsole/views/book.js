// One book: its figures, ladder, charts and trades, and the ticket.
import { get, path } from '../api.js';
import { chartBox, drawCurves, drawPrices } from '../charts.js';
import { isAnyPrice, tickInUse } from '../decimals.js';
import { el, panel, quiet, setText, stack, view } from '../dom.js';
import { bookLink, clockTime, lots, matrixLink, price, until } from '../format.js';
import { PAGE, orNothing } from '../symbols.js';
import { figure, quoted, table, text } from '../table.js';
import ladderOf from './ladder.js';
import ticketFor from './ticket.js';

const LAST_BOOK = 'venue-book';
const DEPTH = 60;
const CALLS = ['auction', 'pre-open'];
const FIGURES = ['Phase', 'Hold', 'Next', 'Indicative', 'Last', 'Open', 'High', 'Low', 'Volume', 'Prior settlement', 'Limits'];

/** With no book named, it goes on to the last one seen if the venue still lists that, or else to the busiest. */
function usualBook() {
  const message = el('p', { class: 'panel empty' }, 'Loading…');
  return {
    root: view('', message),
    async refresh() {
      const last = sessionStorage.getItem(LAST_BOOK);
      const usual = (last && await get(path`instruments/${last}`).catch(orNothing))
        ?? (await get('quotes', { limit: PAGE })).sort((left, right) => right.volume - left.volume)[0];
      if (!usual) setText(message, 'No book is listed.');
      else if (message.isConnected) location.replace(bookLink(usual.symbol));
    },
  };
}

export default function book(symbol) {
  if (!symbol) return usualBook();

  let product;
  const ticket = ticketFor(symbol);
  const ladder = ladderOf(ticket.prepare);
  const [prices, curves] = [chartBox(), chartBox()];
  const name = el('small');
  const values = new Map(FIGURES.map(label => [label, el('b')]));
  const others = el('select', { 'aria-label': 'Other books', change: () => { location.hash = bookLink(others.value); } });
  const matrix = el('a', {}, 'Months and spreads');
  const figures = el('section', { class: 'panel figures', 'aria-label': 'Figures' },
    el('div', {}, el('h1', {}, symbol), name),
    [...values].map(([label, value]) => el('div', { hidden: true }, el('small', {}, label), value)),
    el('div', { class: 'related' }, others, matrix));
  const legend = [
    el('span', { class: 'dot buy' }, 'demand'), el('span', { class: 'dot sell' }, 'supply'),
    el('span', { class: 'dot auction' }, 'indicative'),
  ];
  const auction = Object.assign(panel('Auction', legend, curves), { hidden: true });
  const trades = table({
    label: 'Trades',
    key: trade => trade.id,
    rowStyle: trade => trade.status === 'busted' ? 'busted' : '',
    columns: [
      text('Time', trade => clockTime(trade.time), { style: 'mono' }), figure('Lots', 'quantity', lots), quoted('Price', 'price'),
      text('Buyer', 'buyer', { style: 'fill' }), text('Seller', 'seller', { style: 'fill' }),
      text('', trade => trade.status === 'busted' ? 'busted' : trade.kind === 'on-screen' ? '' : trade.kind),
    ],
  });

  async function refresh(now) {
    const [terms, depth, history, recent] = await Promise.all([
      get(path`instruments/${symbol}`), get(path`books/${symbol}`, { depth: DEPTH }), get(path`books/${symbol}/history`),
      get('trades/recent', { symbol }), ticket.refresh(),
    ]);
    const crossing = CALLS.includes(depth.phase) ? await get(path`books/${symbol}/auction`) : null;
    if (!product) await describe(terms);

    const none = depth.statistics.volume > 0 ? 'This book has none of the product\'s latest trades.' : 'No trades today.';
    auction.hidden = !crossing;
    showFigures(terms, depth, now);
    ladder.show(depth, terms.tick);
    const tick = tickInUse(terms.tick, [...recent, ...history, ...crossing?.demand ?? [], ...crossing?.supply ?? []].map(each => each.price));
    trades.show(recent.map(trade => ({ ...trade, tick })), none);
    drawPrices(prices, history, now, tick, none);
    if (crossing) drawCurves(curves, crossing, tick);
  }

  /** A book that was here before may have gone with a restart, which is no mistake of the user's. */
  function leaveIfGone(error) {
    if (error.status !== 404 || symbol !== sessionStorage.getItem(LAST_BOOK)) throw error;
    sessionStorage.removeItem(LAST_BOOK);
    if (figures.isConnected) location.replace('#/book');
  }

  async function describe(terms) {
    const [products, books] = await Promise.all([get('products', { product: terms.product }), get('quotes', { product: terms.product })]);
    product = products.find(each => each.symbol === terms.product);
    setText(name, `${product.name} · ${isAnyPrice(terms.tick) ? 'up to 8 decimals' : `tick ${price(terms.tick, terms.tick)}`}`);
    others.replaceChildren(...books.map(each => el('option', { value: each.symbol, selected: each.symbol === terms.symbol }, each.symbol)));
    matrix.href = matrixLink(terms.product);
    sessionStorage.setItem(LAST_BOOK, terms.symbol);
  }

  function showFigures(terms, { phase, hold, indicative, statistics: day }, now) {
    const at = value => price(value, terms.tick);
    show('Phase', phase, `dot ${phase}`);
    show('Hold', hold && `${at(hold.lowest)} to ${at(hold.highest)} for ${until(hold.until, now)}`, 'paused');
    show('Next', terms.nextPhase && `${terms.nextPhase} in ${until(terms.nextChange, now)}`);
    show('Indicative', indicative && `${lots(indicative.quantity)} @ ${at(indicative.price)}`, 'auction');
    for (const label of ['Last', 'Open', 'High', 'Low']) show(label, at(day[label.toLowerCase()]) || '–');
    show('Volume', lots(day.volume));
    show('Prior settlement', at(terms.priorSettlement));
    show('Limits', terms.lowLimit != null && `${at(terms.lowLimit)} to ${at(terms.highLimit)}`);
  }

  function show(label, value, tone = '') {
    const node = Object.assign(values.get(label), { className: tone });
    node.parentNode.hidden = !value;
    setText(node, value || '');
  }

  return {
    root: view('book', figures, panel('Ladder', [], ladder.root), stack('', auction, panel('Price', [], prices)),
      stack('topped', ticket.entry, stack('', ticket.orders, panel('Trades', [], trades.root)))),
    keys: [
      { key: 'b', does: 'buy', acts: true, run: () => ticket.prepare('buy') },
      { key: 's', does: 'sell', acts: true, run: () => ticket.prepare('sell') },
      { key: 'Enter', does: 'use the price, or send', acts: true },
      { key: 'o', does: 'ticket orders', run: ticket.focusOrders },
      { key: 'x', does: 'cancel the order', acts: true },
      { key: 'm', does: 'months and spreads', run: () => matrix.click() },
    ],
    refresh: now => refresh(now).catch(leaveIfGone),
  };
}
