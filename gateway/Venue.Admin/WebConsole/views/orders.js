// Every client's orders, a page at a time, with the chosen one's history and what the operator can do to it.
import { get, post } from '../api.js';
import { edit, el, panel, quiet, setText, stack, view } from '../dom.js';
import { lots, number } from '../format.js';
import { act, button, choice, field, refreshNow } from '../forms.js';
import { action, figure, state, symbol, table, text } from '../table.js';
import faults from './faults.js';
import orderHistory from './order-history.js';
import rules from './rules.js';
import steps from './steps.js';

const PAGE = 50;
const ANY = ['', 'any'];
const STATUSES = [
  'open', 'ended', 'new', 'partially-filled', 'filled', 'cancelled', 'expired', 'rejected', 'done-for-day', 'stopped',
  'pending-new', 'pending-cancel', 'pending-replace',
];

const terms = order => [
  order.type === 'limit' ? '' : order.type, order.stopPrice != null && number(order.stopPrice), order.timeInForce === 'day' ? '' : order.timeInForce,
].filter(Boolean).join(' ');

const cancel = order => act(async () => `Order ${order.id} is ${(await post(`orders/${order.id}/cancel`)).status}.`);

export default function orders() {
  // Where each page after the first begins, up to the one on show.
  let pages = [];
  let next;
  const filters = el('form', { class: 'form', submit: event => event.preventDefault(), input: () => turn([]) },
    field('Session', 'session'), field('Firm', 'firm'), field('Symbol', 'symbol'), choice('Side', 'side', [ANY, 'buy', 'sell']),
    choice('Status', 'status', [ANY, ...STATUSES]), field('ClOrdID', 'clOrdId'), field('Account', 'account'),
    choice('Scripted', 'scripted', [ANY, ['true', 'yes'], ['false', 'no']]));
  const list = table({
    label: 'Orders',
    key: order => order.id,
    onCursor: refreshNow,
    columns: [
      figure('Id', 'id'), action('Cancel', 'x', cancel, order => order.open), text('Session', order => order.session ?? '(ticket)'),
      symbol('Book', 'symbol'), text('Side', 'side', { tone: order => order.side }), figure('Quantity', 'quantity', lots),
      figure('Price', 'price'), state('Status', 'status'),
      text('Script', order => order.held ? 'held' : order.scripted ? 'yes' : '', { tone: order => order.held ? 'paused' : '' }),
      figure('Filled', 'filled', lots), figure('Average', 'averagePrice'),
      text('ClOrdID', 'clOrdId', { style: 'mono' }), text('Firm', 'firm'), text('Account', 'account'), text('Terms', terms, { style: 'most' }),
    ],
  });
  const place = quiet('');
  const newer = button('Newer', () => turn(pages.slice(0, -1)));
  const older = button('Older', () => turn([...pages, next]));
  const history = orderHistory();
  const byHand = steps(history.forget);
  const faulty = faults();
  const ruleList = rules();

  function turn(to) {
    pages = to;
    older.disabled = true;
    refreshNow();
  }

  async function refresh() {
    const asked = pages;
    const given = Object.fromEntries([...new FormData(filters)].map(([name, value]) => [name, value.trim()]));
    const page = await get('orders', { ...given, before: asked.at(-1), limit: PAGE });
    if (asked !== pages) return;

    next = page.next;
    list.show(page.orders, Object.values(given).some(Boolean) ? 'No order matches the filters.' : 'No orders today.');
    setText(place, `newest first, page ${pages.length + 1}`);
    newer.disabled = pages.length === 0;
    older.disabled = !next;
    list.pointAtFirst();
    const order = list.current();
    faulty.aimAt(order?.session ? { compId: order.session, version: order.version } : undefined);
    await Promise.all([byHand.show(order), history.show(order), ruleList.refresh()]);
  }

  return {
    root: view('orders', panel('Orders', [place, newer, older], filters, list.root), history.root,
      stack('tools', byHand.root, faulty.root, ruleList.root)),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'x', does: 'cancel' }, { key: 'f', does: 'filter', run: () => edit(filters.session) },
      { key: 'n', does: 'newer', run: () => newer.click() }, { key: 'o', does: 'older', run: () => older.click() },
    ],
    refresh,
  };
}
