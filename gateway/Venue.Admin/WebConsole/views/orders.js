// Every client's orders, a page at a time, with the chosen one's history and what the operator can do to it.
import { get, post } from '../api.js';
import { edit, el, panel, view } from '../dom.js';
import { filterBar, simulatedSwitch } from '../filters.js';
import { average, lots, price } from '../format.js';
import { act, choice, field, refreshNow } from '../forms.js';
import pager from '../pager.js';
import { action, figure, quoted, state, symbol, table, text } from '../table.js';
import { withTicks } from '../ticks.js';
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

const TIMES_IN_FORCE = { day: '', 'good-till-cancel': 'GTC', 'good-till-date': 'GTD', 'immediate-or-cancel': 'IOC', 'fill-or-kill': 'FOK' };

const terms = order => order.text ?? [
  order.type === 'limit' ? '' : order.type, price(order.stopPrice, order.tick), TIMES_IN_FORCE[order.timeInForce] ?? order.timeInForce,
].filter(Boolean).join(' ');

const cancel = order => act(async () => `Order ${order.id} is ${(await post(`orders/${order.id}/cancel`)).status}.`);

/** A rejected order has no id, and stands above the order that came before it. */
const merged = ({ orders: accepted, rejected }) => [...rejected.map(order => ({ ...order, status: 'rejected' })), ...accepted]
  .sort((left, right) => (right.id ?? right.after) - (left.id ?? left.after));

export default function orders() {
  const pages = pager();
  const simulated = simulatedSwitch(pages.restart);
  const filters = filterBar(pages.restart,
    field('Session', 'session'), field('Firm', 'firm'), field('Symbol', 'symbol'), choice('Side', 'side', [ANY, 'buy', 'sell']),
    choice('Status', 'status', [ANY, ...STATUSES]), field('ClOrdID', 'clOrdId'), field('Account', 'account'),
    choice('Scripted', 'scripted', [ANY, ['true', 'yes'], ['false', 'no']]));
  const list = table({
    label: 'Orders',
    key: order => order.id ?? `rejected ${order.execId}`,
    wraps: true,
    startsChosen: true,
    onCursor(order) {
      aimAt(order);
      refreshNow();
    },
    columns: [
      figure('Id', 'id'), action('Cancel', 'x', cancel, order => order.open), text('Session', order => order.session ?? '(ticket)'),
      symbol('Book', 'symbol'), text('Side', 'side', { tone: order => order.side }), figure('Quantity', 'quantity', lots),
      quoted('Price', 'price'), state('Status', 'status'),
      text('Script', order => order.held ? 'held' : order.scripted ? 'yes' : '', { tone: order => order.held ? 'paused' : '' }),
      figure('Filled', 'filled', lots), figure('Average', 'averagePrice', average),
      text('ClOrdID', 'clOrdId', { style: 'mono labelled' }), text('Firm', 'firm', { style: 'minor' }),
      text('Account', 'account', { style: 'labelled' }), text('Terms', terms, { style: 'fill', tone: order => order.text ? 'bad' : '' }),
    ],
  });
  const history = orderHistory();
  const byHand = steps(history.forget);
  const faulty = faults();
  const ruleList = rules();

  function aimAt(order) {
    faulty.aimAt(order?.session ? { compId: order.session, version: order.version } : undefined);
    byHand.aimAt(order);
  }

  async function refresh() {
    const page = await pages.read(before => get('orders', { ...filters.values(), ...simulated.query(), before, limit: PAGE }));
    if (!page) return;

    list.show(await withTicks(merged(page)), filters.isNarrowed() ? 'No order matches the filters.' : 'No orders today.');
    aimAt(list.current());
    await Promise.all([byHand.refresh(), history.show(list.current()), ruleList.refresh()]);
  }

  return {
    root: view('orders', panel('Orders', [simulated.root, ...pages.tools], filters, list.root), history.root,
      el('div', { class: 'beside' }, byHand.root, faulty.root, ruleList.root)),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'x', does: 'cancel', acts: true },
      { key: 'f', does: 'filter', run: () => edit(filters.session) }, ...pages.keys,
    ],
    refresh,
  };
}
