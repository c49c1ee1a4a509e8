// What the chosen order's client was told of it.
import { get } from '../api.js';
import { panel, quiet, setText } from '../dom.js';
import { clockTime, lots, price } from '../format.js';
import { figure, quoted, sentence, state, table, text } from '../table.js';
import { withTicks } from '../ticks.js';

const RECHECK_MS = 10000;

const traded = event => event.lastQuantity ? `${lots(event.lastQuantity)} ${event.symbol} @ ${price(event.lastPrice, event.tick)}` : '';

/** An order that was refused has no id, and one event. */
const rejection = order => ({ history: [{ ...order, event: 'rejected' }], historyComplete: true });

export default function orderHistory() {
  let read, readAt;
  const note = quiet('');
  const events = table({
    label: 'History',
    key: (_, index) => index,
    wraps: true,
    rowStyle: event => event.event.endsWith('rejected') ? 'bad' : '',
    columns: [
      text('Time', event => clockTime(event.time), { style: 'mono' }), text('Event', 'event'), state('Status', 'status'),
      text('ClOrdID', 'clOrdId', { style: 'mono labelled' }), figure('Quantity', 'quantity', lots), quoted('Price', 'price'),
      figure('Traded', traded, String),
      figure('Filled', 'filled', lots), figure('Leaves', 'leaves', lots), sentence('Text', 'text'),
    ],
  });
  const root = panel('History', [note], events.root);

  /** A history is read from the journal, so it is asked for when the order changes, and otherwise seldom. */
  async function show(order) {
    const seen = JSON.stringify(order);
    if (order && seen === read && Date.now() - readAt < RECHECK_MS) return;
    const detail = order && (order.id ? await get(`orders/${order.id}`) : rejection(order));

    // A client may know the book by a name of its own, and then the order's tick serves.
    const history = (await withTicks(detail?.history ?? [])).map(event => ({ tick: order.tick, ...event }));
    [read, readAt] = [seen, Date.now()];
    setText(root.heading, order ? `History of order ${order.id ?? order.clOrdId}` : 'History');
    setText(note, order?.session && !detail.historyComplete ? 'earlier reports may be missing' : '');
    events.show(history, !order ? 'Choose an order to see its history.'
      : order.session ? 'No reports.' : 'An order of the ticket has no FIX session, and so no reports.');
  }

  return { root, show, forget: () => { read = undefined; } };
}
