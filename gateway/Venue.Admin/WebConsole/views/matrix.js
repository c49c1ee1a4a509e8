// One product's months down the side, and each calendar spread where its front month's row meets its back month's column.
import { get } from '../api.js';
import { el, panel, quiet, setText, view } from '../dom.js';
import { bookLink, lots, price, until } from '../format.js';

const LINES = ['buy', 'sell', 'buy implied', 'sell implied', 'paused hold'];

export default function matrix(product = 'TEST') {
  const grid = el('table');
  const root = panel('Matrix', [quiet('lots @ price: bids on the left, offers on the right, implied in italics')],
    el('div', { class: 'scroll matrix', tabindex: 0, role: 'group', 'aria-label': 'Matrix' }, grid));
  const cells = new Map();
  let listing;

  async function refresh(now) {
    const quotes = (await get('quotes', { product })).filter(({ kind }) => kind === 'future' || kind === 'spread');
    const symbols = quotes.map(quote => quote.symbol).join();
    if (symbols !== listing) layOut(quotes);
    listing = symbols;
    setText(root.heading, `${product} · ${quotes.length > 0 ? 'months and spreads' : 'no month is listed'}`);
    for (const quote of quotes) draw(cells.get(quote.symbol), quote, now);
  }

  function layOut(quotes) {
    cells.clear();
    for (const { symbol } of quotes) {
      cells.set(symbol, el('a', { href: bookLink(symbol), title: symbol }, LINES.map(style => el('span', { class: style }))));
    }

    const months = quotes.filter(quote => quote.kind === 'future').map(quote => quote.symbol);
    const spread = (front, back) => cells.get(`${front}-${back}`);
    const backs = months.filter(back => months.some(front => spread(front, back)));
    grid.replaceChildren(
      el('thead', {}, el('tr', {}, ['Month', 'Outright', ...backs].map(title => el('th', { scope: 'col' }, title)))),
      el('tbody', {}, months.map(front => el('tr', {}, el('th', { scope: 'row' }, front),
        [cells.get(front), ...backs.map(back => spread(front, back))].map(cell => el('td', {}, cell))))));
  }

  return { root: view('', root), keys: [{ key: 'Tab', does: 'choose' }, { key: 'Enter', does: 'open the book' }], refresh };
}

function draw(cell, { tick, bid, bidQuantity, ask, askQuantity, implied, hold }, now) {
  const level = (quantity, at) => at == null ? '' : `${lots(quantity)} @ ${price(at, tick)}`;
  const texts = [
    level(bidQuantity, bid), level(askQuantity, ask),
    level(implied?.bid?.quantity, implied?.bid?.price), level(implied?.ask?.quantity, implied?.ask?.price),
    hold && `hold for ${until(hold.until, now)}`,
  ];
  texts.forEach((text, index) => setText(cell.children[index], text));
}
