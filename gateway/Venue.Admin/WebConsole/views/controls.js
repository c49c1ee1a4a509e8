// The clock, halts, prices and amendments of trades.
import { forOperators, viewerNote } from '../access.js';
import { get, post } from '../api.js';
import { edit, el, panel, setText, stack, view } from '../dom.js';
import { fullTime, price as atTick } from '../format.js';
import { act, choice, confirmed, decimal, field, forOneUse, form, submit, whole } from '../forms.js';
import { PAGE, bookNamed } from '../symbols.js';
import { action, table, text } from '../table.js';
import { withTick } from '../ticks.js';
import { bust, describe } from './trades.js';

const RESUMES = { operator: null, today: true, 'next-day': false };

async function moveClock({ time }, step) {
  if (!step && !time) throw new Error('Give a time, such as 14:30, 2026-01-15 09:55, +1m or next.');
  const { time: target } = await get('clock/target', { time: step || time });
  const warning = 'The clock never goes back. All that falls due on the way happens: auctions, closes, expiries.';
  if (!await confirmed(`Move the clock to ${fullTime(target)}?`, warning, 'Move the clock')) return '';
  return `The clock was moved to ${fullTime((await post('clock', { time: target })).time)}.`;
}

async function halt({ scope, resumes }) {
  const [kind, name] = scope.split(/:(.*)/);
  if (!await confirmed(`Halt the ${kind} ${name}?`, 'Its books stop matching and refuse new orders.', 'Halt')) return '';
  await post('halts', { [kind]: name, resumesToday: RESUMES[resumes] });
  return `Halted ${name}.`;
}

async function resume({ product }) {
  await post('resumptions', { product });
  return `Resumed ${product}.`;
}

const beyondLimits = () => forOneUse(choice('Beyond the limits', 'beyond', ['refuse', 'force']));

const forced = beyond => beyond === 'force' ? ' It is forced, even if it is beyond the day\'s limits.' : '';

const unitOf = ({ inBasisPoints }) => inBasisPoints ? ' basis points' : '';

async function setPrice({ symbol, kind, price, date, beyond }) {
  const warning = {
    reference: 'The price limits follow it. Margin still runs from the last settlement.',
    final: 'The contract is settled at this price, and its positions are closed.',
  }[kind] ?? 'It replaces the day\'s price, and every trade that depends on it is repriced.';
  const book = await withTick({ symbol: await bookNamed(symbol) });
  const what = !book.inBasisPoints ? `${kind} price of ${book.symbol} to ${price}`
    : kind === 'final' ? `final price of the regular future behind ${book.symbol} to ${price} index points`
    : `${kind} spread of ${book.symbol} to ${price} basis points`;
  if (!await confirmed(`Set the ${what}, for ${date ?? 'today'}?`, warning + forced(beyond), 'Set the price')) return '';
  return priceAsSet(kind, { ...book, ...await post('prices', { symbol: book.symbol, kind, price, date, force: beyond === 'force' }) });
}

/** From the venue's answer, which may be rounded, or worked out from what was typed. */
function priceAsSet(kind, set) {
  const value = { reference: set.priorSettlement, settlement: set.settlement, marker: set.marker, final: set.finalPrice }[kind];
  const result = value == null ? `not known yet${set.waitingFor ? `, and waits for ${set.waitingFor}` : ''}`
    : `${atTick(value, set.clearingTick)}${set.inBasisPoints ? ' index points' : ''}`;
  const spread = kind === 'reference' ? set.priorSpread : set.settlementSpread;
  if (!set.inBasisPoints || kind === 'final') return `The ${kind} price of ${set.symbol} for ${set.tradeDate} is ${result}.`;
  return `The ${kind} spread of ${set.symbol} for ${set.tradeDate} is ${atTick(spread, set.tick)} basis points`
    + `${kind === 'settlement' ? `, and its settlement price is ${result}` : ''}.`;
}

async function amend({ id, price, beyond }, verb) {
  if (verb === 'bust') return bust(id);
  if (!price) throw new Error('Give the new price, as the book quotes it.');
  const old = await withTick(await get(`trades/${id}`));
  const warning = `${describe(old)} Both sides are told, and positions follow.${forced(beyond)}`;
  if (!await confirmed(`Reprice trade ${id} to ${price}${unitOf(old)}?`, warning, 'Reprice')) return '';
  const trade = await withTick(await post(`trades/${id}/reprice`, { price, force: beyond === 'force' }));
  return `Trade ${id} is now at ${atTick(trade.price, trade.tick)}${unitOf(trade)}.`;
}

export default function controls() {
  const state = el('p', { class: 'note' });
  const steps = [['+1 min', '+1m'], ['+10 min', '+10m'], ['+1 h', '+1h'], ['Next event', 'next']];
  const move = form([
    field('Move to', 'time', { placeholder: '14:30, +5m or next MMW', class: 'long' }), submit('Move'),
    el('div', { class: 'buttons' }, steps.map(([label, step]) => submit(label, step, ''))),
  ], moveClock);
  const clock = el('fieldset', {}, move, form(
    [decimal('Speed (1 is real time, 0 stops the clock)', 'speed', { required: true, class: 'long' }), submit('Set speed')],
    async change => `The speed is ${(await post('clock', change)).speed}.`));
  const halting = form([
    choice('Product or group', 'scope', []),
    choice('Resumes', 'resumes', [['operator', 'manually'], ['today', 'after 10 minutes'], ['next-day', 'next business day']]),
    submit('Halt', '', 'danger'),
  ], halt);
  const pricing = form([
    field('Contract', 'symbol', { required: true, placeholder: 'e.g. CTH26' }),
    choice('Kind', 'kind', ['reference', 'settlement', 'marker', 'final']),
    decimal('Price', 'price', { required: true }), field('Date, if not today', 'date', { type: 'date' }),
    beyondLimits(), submit('Set price'),
  ], setPrice);
  const amending = form([
    whole('Trade id', 'id', { required: true }), decimal('New price', 'price'), beyondLimits(),
    submit('Reprice', 'reprice'), submit('Bust', 'bust', 'danger'),
  ], amend);
  const halts = table({
    label: 'Halted products',
    key: row => row.product,
    empty: 'Nothing is halted.',
    wraps: true,
    columns: [
      text('Product', 'product'), text('Group', 'group'), text('Pre-open', row => fullTime(row.preOpen), { style: 'labelled' }),
      text('Resumes', row => fullTime(row.resumes) || 'manually', { style: 'labelled' }),
      action('Resume', 'r', row => act(() => resume(row))),
    ],
  });
  const halted = panel('Halted products', [], halts.root);
  halting.scope.required = true;

  function offer(products) {
    const groups = [...new Set(products.map(product => product.haltGroup).filter(Boolean))];
    halting.scope.replaceChildren(
      el('option', { value: '' }, 'choose…'),
      ...groups.map(group => el('option', { value: `group:${group}` }, `group ${group}`)),
      ...products.map(({ symbol, name }) => el('option', { value: `product:${symbol}` }, `${symbol} · ${name}`)));
  }

  return {
    root: view('', stack('topped', el('div', { class: 'controls' },
      panel('Clock', [], state, forOperators(clock),
        viewerNote('Moving the clock, halts, prices and busts need an operator\'s token.')),
      [panel('Halt', [], halting), panel('Set a price', [], pricing), panel('Amend a trade', [], amending)].map(forOperators)), halted)),
    keys: [
      { key: 'c', does: 'clock', run: () => edit(move.time) }, { key: 'h', does: 'halt', run: () => halting.scope.focus() },
      { key: 'p', does: 'price', run: () => edit(pricing.symbol) },
      { key: 't', does: 'trade', run: () => edit(amending.querySelector('input')) },
      { key: 'r', does: 'resume the product' },
    ].map(key => ({ ...key, acts: true })),
    async refresh(_, { simulated }) {
      clock.hidden = !simulated;
      setText(state, simulated
        ? 'The clock is simulated, and moves only forward.'
        : 'The venue follows real time. Start it with --clock to move it.');
      halts.show(await get('halts'));
      if (halting.scope.length === 0) offer(await get('products', { limit: 10 * PAGE }));
    },
  };
}
