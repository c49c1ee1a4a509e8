// The day's conversion parameters of total return futures, and the fixings behind them.
import { forOperators } from '../access.js';
import { get, post } from '../api.js';
import { edit, el, panel, setText, view } from '../dom.js';
import { number } from '../format.js';
import { act, confirmed, decimal, field, form, refreshNow, submit } from '../forms.js';
import { action, cleared, figure, quoted, symbol, table, text, waitingFor } from '../table.js';
import { withTicks } from '../ticks.js';

const MOST_FIXINGS = 400;

async function remove({ series, date }) {
  if (!await confirmed(`Remove ${series} for ${date}?`, 'Its day has not come, so no price rests on it.', 'Remove')) return '';
  await post('fixings/remove', { series, date });
  return `${series} for ${date} is removed.`;
}

async function load({ series, date, value }) {
  const warning = 'It replaces any value for that date, and every trade that depends on it is repriced.';
  if (!await confirmed(`Set ${series} for ${date} to ${value}?`, warning, 'Set the fixing')) return '';
  const fixing = await post('fixings', { series, date, value });
  return `${fixing.series} for ${fixing.date} is ${number(fixing.value)}.`;
}

export default function totalReturn() {
  let today;
  const contracts = table({
    label: 'Conversion parameters',
    key: row => row.symbol,
    empty: 'The catalogue lists no total return future.',
    wraps: true,
    columns: [
      symbol('Contract', 'symbol'), cleared('Prior close', 'previousClose'), figure('Rate %', 'rate'), figure('Days', 'fundingDays'),
      figure('Daily funding', 'dailyFunding'), figure('Accrued', 'accruedFunding'), figure('To maturity', 'daysToMaturity'),
      cleared('EU close', 'europeanClose'), quoted('Spread, bp', 'settlementSpread'), cleared('Settlement', 'settlement'),
      waitingFor,
    ],
  });
  const fixings = table({
    label: 'Latest fixings',
    key: row => row.series,
    empty: 'No fixing is loaded.',
    startsChosen: true,
    onCursor: refreshNow,
    columns: [text('Series', 'series'), text('Date', 'date', { style: 'mono' }), figure('Value', 'value')],
  });
  const earlier = table({
    label: 'Fixings of the series',
    key: row => `${row.series} ${row.date}`,
    empty: 'Choose a series.',
    columns: [
      text('Date', 'date', { style: 'mono' }), figure('Value', 'value'),
      action('Remove', 'x', row => act(() => remove(row)), row => row.date > today),
    ],
  });
  const ofSeries = panel('Fixings of the series', [], earlier.root);
  const entry = form([
    field('Series', 'series', { required: true, placeholder: 'e.g. SOFR' }),
    field('Date', 'date', { required: true, placeholder: 'YYYY-MM-DD', pattern: '\\d{4}-\\d\\d-\\d\\d', title: 'YYYY-MM-DD' }),
    decimal('Value', 'value', { required: true }), submit('Load'),
  ], load);
  return {
    root: view('halves', panel('Total return futures', [], contracts.root),
      el('div', { class: 'beside' }, panel('Latest fixings', [], fixings.root), ofSeries, forOperators(panel('Load a fixing', [], entry)))),
    keys: [{ key: 'l', does: 'load a fixing', acts: true, run: () => edit(entry.series) }],
    everyMs: 2000,
    async refresh() {
      const rows = await withTicks(await get('trf'));
      today = rows.map(row => row.tradeDate).sort().at(-1);
      contracts.show(rows);
      fixings.show(await get('fixings'));
      const series = fixings.current()?.series;
      const all = series ? await get('fixings', { series }) : [];
      setText(ofSeries.heading, `${all.length > MOST_FIXINGS ? `The last ${MOST_FIXINGS}` : 'All'} of ${series ?? 'one series'}`);
      earlier.show(all.slice(-MOST_FIXINGS).reverse());
    },
  };
}
