// The operator's own orders, which trade for the firm CONSOLE.
import { forOperators } from '../access.js';
import { get, post } from '../api.js';
import { edit, panel, quiet, setText } from '../dom.js';
import { average, lots, number, price as atTick } from '../format.js';
import { act, choice, decimal, field, form, restate, submit } from '../forms.js';
import { action, figure, symbol as symbolColumn, table, text } from '../table.js';
import { withTick, withTicks } from '../ticks.js';

const STATUSES = { new: 'open', 'partially-filled': 'part filled' };

const statusOf = order => STATUSES[order.status] ?? order.status;

const outcome = order => `Order ${order.id} ${statusOf(order)}: ${order.side} ${lots(order.quantity)} ${order.symbol} `
  + `at ${atTick(order.price, order.tick) || 'market'}`
  + `${order.filled ? `; ${lots(order.filled)} traded at ${average(order.averagePrice, order.tick)}` : ''}.`;

const cancel = order => act(async () => outcome({ ...order, ...await post(`ticket/orders/${order.id}/cancel`) }));

export default function ticketFor(symbol) {
  let sentId;
  const send = submit('Buy');
  const entry = form([
    choice('Side', 'side', ['buy', 'sell']), decimal('Lots', 'quantity', { required: true, value: 1 }),
    decimal('Price', 'price', { placeholder: 'at market' }), choice('Time in force', 'timeInForce', ['day', 'gtc', 'ioc', 'fok']),
    field('Account', 'account'), send,
  ], async order => {
    const sent = await withTick(await post('ticket/orders', { ...order, symbol }));
    sentId = sent.id;
    return outcome(sent);
  });
  const orders = table({
    label: 'Ticket orders',
    key: order => order.id,
    empty: 'The ticket has no orders.',
    rowStyle: order => order.leaves ? '' : 'quiet',
    columns: [
      { ...symbolColumn('Book', 'symbol'), style: 'fill' }, text('Side', 'side', { tone: order => order.side }),
      figure('Filled', order => `${number(order.filled)}/${number(order.quantity)}`, String),
      figure('Price', order => order.leaves ? order.price : order.averagePrice ?? order.price, average),
      text('Status', statusOf),
      action('Cancel', 'x', cancel, order => order.leaves > 0),
    ],
  });

  function nameButton() {
    const sells = entry.side.value === 'sell';
    setText(send, `${sells ? 'Sell' : 'Buy'}${entry.price.value.trim() ? '' : ' at market'}`);
    send.className = `send ${entry.side.value}`;
  }

  async function refresh() {
    const followed = sentId;
    const rows = await withTicks(await get('ticket/orders'));
    orders.show(rows);

    // A list that was asked for before the order was sent cannot tell of it.
    const sent = rows.find(order => order.id === followed);
    if (followed === sentId) restate(entry, sent && outcome(sent));
  }

  entry.addEventListener('input', nameButton);
  nameButton();
  return {
    entry: forOperators(panel('Ticket', [quiet('trades as the firm CONSOLE')], entry)),
    orders: panel('Ticket orders', [], orders.root),
    refresh,
    focusOrders() {
      orders.root.focus();
      orders.pointAtFirst();
    },
    prepare(side, price = entry.price.value) {
      entry.side.value = side;
      entry.price.value = price;
      edit(entry.quantity);
      nameButton();
    },
  };
}
