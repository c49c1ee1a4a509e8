// The operator's own orders, which trade for the firm CONSOLE.
import { get, post } from '../api.js';
import { edit, panel, quiet, setText } from '../dom.js';
import { lots, number } from '../format.js';
import { act, choice, decimal, field, form, submit } from '../forms.js';
import { action, figure, symbol as symbolColumn, table, text } from '../table.js';

const STATUSES = { new: 'open', 'partially-filled': 'part filled' };

const statusOf = order => STATUSES[order.status] ?? order.status;

const outcome = order => `Order ${order.id} ${statusOf(order)}: ${order.side} ${lots(order.quantity)} ${order.symbol} `
  + `at ${number(order.price) || 'market'}${order.filled ? `; ${lots(order.filled)} traded at ${number(order.averagePrice)}` : ''}.`;

export default function ticketFor(symbol) {
  const send = submit('Buy');
  const entry = form([
    choice('Side', 'side', ['buy', 'sell']), decimal('Lots', 'quantity', { required: true, value: 1 }),
    decimal('Price', 'price', { placeholder: 'market' }), choice('Time in force', 'timeInForce', ['day', 'gtc', 'ioc', 'fok']),
    field('Account', 'account'), send,
  ], async order => outcome(await post('ticket/orders', { ...order, symbol })));
  const orders = table({
    label: 'Ticket orders',
    key: order => order.id,
    empty: 'The ticket has no orders.',
    rowStyle: order => order.leaves ? '' : 'quiet',
    columns: [
      { ...symbolColumn('Book', 'symbol'), style: 'fill' }, text('Side', 'side', { tone: order => order.side }),
      figure('Filled', order => `${number(order.filled)}/${number(order.quantity)}`, String),
      figure('Price', order => order.leaves ? order.price : order.averagePrice ?? order.price), text('Status', statusOf),
      action('Cancel', 'x', order => act(async () => outcome(await post(`ticket/orders/${order.id}/cancel`))), order => order.leaves > 0),
    ],
  });

  function nameButton() {
    const sells = entry.side.value === 'sell';
    setText(send, `${sells ? 'Sell' : 'Buy'}${entry.price.value.trim() ? '' : ' at market'}`);
    send.className = `send ${entry.side.value}`;
  }

  entry.addEventListener('input', nameButton);
  nameButton();
  return {
    entry: panel('Ticket', [quiet('trades as the firm CONSOLE')], entry),
    orders: panel('Own orders', [], orders.root),
    refresh: async () => orders.show(await get('ticket/orders')),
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
