// The views, in the order of how often they are used, and the tabs that lead to them.
import { el } from './dom.js';
import { bookLink } from './format.js';
import { highlightedSymbol } from './table.js';
import audit from './views/audit.js';
import book from './views/book.js';
import connect from './views/connect.js';
import controls from './views/controls.js';
import markets from './views/markets.js';
import matrix from './views/matrix.js';
import orders from './views/orders.js';
import positions from './views/positions.js';
import sessions from './views/sessions.js';
import settlements from './views/settlements.js';
import switching from './views/switch.js';
import totalReturn from './views/total-return.js';
import trades from './views/trades.js';

/** The name is the view's place in the address, which bookmarks rely on. Views with one tab get a second row of tabs. */
const VIEWS = [
  { name: 'markets', title: 'Markets', create: markets },
  { name: 'book', title: 'Book', create: book },
  { name: 'orders', title: 'Orders', create: orders },
  { name: 'sessions', title: 'Sessions', create: sessions },
  { name: 'trades', title: 'Trades', create: trades },
  { name: 'positions', title: 'Positions', create: positions, tab: 'Clearing' },
  { name: 'settlements', title: 'Settlements', create: settlements, tab: 'Clearing' },
  { name: 'trf', title: 'Total return', create: totalReturn, tab: 'Clearing' },
  { name: 'switch', title: 'Liquidity switch', create: switching, tab: 'Clearing' },
  { name: 'controls', title: 'Controls', create: controls },
  { name: 'connect', title: 'Connect', create: connect },
  { name: 'audit', title: 'Audit', create: audit },
].map(view => ({ tab: view.title, ...view }));

/** It shows one product, so it is reached from that product and has no tab of its own. */
const MATRIX = { name: 'matrix', title: 'Matrix', create: matrix, tab: 'Markets' };

const groups = Map.groupBy(VIEWS, view => view.tab);
const tabs = new Map([...groups].map(([title, [first]], index) =>
  [title, el('a', { href: `#/${first.name}` }, el('kbd', {}, `${index + 1}`), title)]));

/** Marks the view's tabs, and returns the view. */
export function choose(name) {
  const chosen = [...VIEWS, MATRIX].find(view => view.name === name) ?? VIEWS[0];
  for (const [title, tab] of tabs) {
    const views = groups.get(title);
    tab.ariaCurrent = title === chosen.tab ? 'page' : null;
    tab.href = `#/${views[(views.indexOf(chosen) + 1) % views.length].name}`;
  }

  const siblings = groups.get(chosen.tab);
  const second = document.getElementById('subviews');
  second.hidden = siblings.length === 1;
  second.replaceChildren(...siblings.map(view =>
    el('a', { href: `#/${view.name}`, 'aria-current': view === chosen && 'page' }, view.title)));
  return chosen;
}

// The focus stays where it is, since it tells which table's row is meant.
tabs.get('Book').addEventListener('mousedown', event => event.preventDefault());
tabs.get('Book').addEventListener('click', ({ currentTarget: tab }) => {
  const symbol = highlightedSymbol();
  tab.href = symbol ? bookLink(symbol) : '#/book';
});

document.getElementById('views').append(...tabs.values());
