// Steps by hand for the chosen order, if it is a scripted one.
import { get, post } from '../api.js';
import { el, panel, setText } from '../dom.js';
import { field, form, submit } from '../forms.js';

const BUTTONS = ['pending', 'accept', 'reject', 'fill 50%', 'fill rest', 'bust', 'expire', 'done-for-day', 'book'];

export default function steps(onPlayed) {
  let order;
  const note = el('p', { class: 'note' });

  // Play comes first, so that it is the button that Enter presses.
  const entry = form([
    field('Steps, with ; between them', 'typed', { class: 'long', placeholder: 'fill 10 at 99.5; wait 2s; cancel' }), submit('Play', ''),
    el('div', { class: 'buttons' }, BUTTONS.map(step => submit(step, step, ''))),
  ], async ({ typed }, pressed) => {
    const given = (pressed || typed || '').split(';').map(step => step.trim()).filter(Boolean);
    if (given.length === 0) throw new Error('Type a step, or press one of the buttons.');
    const { orderId, status, skipped } = await post(`orders/${order.id}/steps`, { steps: given });
    onPlayed();
    if (skipped.length > 0) throw new Error(`Order ${orderId}: ${skipped.join(' ')}`);
    return `Order ${orderId} is ${status}.`;
  });
  const fields = el('fieldset', { disabled: true }, entry);
  const root = panel('Steps', [], note, fields);

  async function show(chosen) {
    order = chosen;
    fields.disabled = !order?.scripted;
    setText(root.heading, order?.scripted ? `Steps · order ${order.id}` : 'Steps');
    setText(note, order?.scripted
      ? `Still to come: ${(await get(`orders/${order.id}/steps`)).steps.join('; ') || 'nothing'}.`
      : 'Only an order that a rule has taken can be given steps.');
  }

  return { root, show };
}
