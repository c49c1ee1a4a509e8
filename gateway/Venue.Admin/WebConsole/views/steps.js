// Steps by hand for the chosen order, if it is a scripted one.
import { forOperators } from '../access.js';
import { get, post } from '../api.js';
import { el, panel, setText } from '../dom.js';
import { field, form, restate, submit } from '../forms.js';

const BUTTONS = ['pending', 'accept', 'reject', 'fill 50%', 'fill rest', 'bust', 'expire', 'done-for-day', 'book'];

export default function steps(onPlayed) {
  let order;
  const note = el('p', { class: 'note' });

  // Play comes first, so that it is the button that Enter presses.
  const entry = form([
    field('Steps, with ; between them', 'typed', { class: 'long', placeholder: 'e.g. fill 10 at 99.5; wait 2s; cancel' }),
    submit('Play', ''),
    el('div', { class: 'buttons' }, BUTTONS.map(step => submit(step, step, ''))),
  ], async ({ typed }, pressed) => {
    const given = (pressed || typed || '').split(';').map(step => step.trim()).filter(Boolean);
    if (given.length === 0) throw new Error('Type a step, or press one of the buttons.');
    const { orderId, status, skipped } = await post(`orders/${order.id}/steps`, { steps: given });
    onPlayed();
    if (skipped.length > 0) throw new Error(`Order ${orderId}: ${skipped.join(' ')}`);
    return `Order ${orderId} is ${status}.`;
  });
  const fields = forOperators(el('fieldset', { hidden: true }, entry));
  const root = panel('Steps', [], note, fields);

  function aimAt(chosen) {
    const isOther = chosen?.id !== order?.id;
    if (isOther) setText(entry.outcome, '');
    else if (entry.outcome.textContent && chosen.status !== order.status) restate(entry, `Order ${chosen.id} is ${chosen.status}.`);
    order = chosen;
    fields.hidden = !order?.scripted;
    setText(root.heading, order?.scripted ? `Steps · order ${order.id}` : 'Steps');
    if (!order?.scripted) setText(note, 'Steps answer an order by hand. Choose an order that a rule has matched.');
    else if (isOther) setText(note, 'Still to come: …');
  }

  async function refresh() {
    if (!order?.scripted) return;
    const { id } = order;
    const { steps: toCome } = await get(`orders/${id}/steps`);
    if (id === order?.id) setText(note, `Still to come: ${toCome.join('; ') || 'nothing'}.`);
  }

  return { root, aimAt, refresh };
}
