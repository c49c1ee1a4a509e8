// The day's conversion parameters of total return futures, and the fixings behind them.
import { forOperators } from '../access.js';
import { get, post } from '../api.js';
import { edit, el, panel, view } from '../dom.js';
import { number } from '../format.js';
import { confirmed, decimal, field, form, submit } from '../forms.js';
import { cleared, figure, quoted, symbol, table, text, waitingFor } from '../table.js';
import { withTicks } from '../ticks.js';

async function load({ series, date, value }) {
  const warning = 'It replaces any value for that date, and every trade that depends on it is repriced.';
  if (!await confirmed(`Set ${series} for ${date} to ${value}?`, warning, 'Set the fixing')) return '';
  const fixing = await post('fixings', { series, date, value });
  return `${fixing.series} for ${fixing.date} is ${number(fixing.value)}.`;
}

export default function totalReturn() {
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
    columns: [text('Series', 'series'), text('Date', 'date', { style: 'mono' }), figure('Value', 'value')],
  });
  const entry = form([
    field('Series', 'series', { required: true, placeholder: 'e.g. SOFR' }),
    field('Date', 'date', { required: true, placeholder: 'YYYY-MM-DD', pattern: '\\d{4}-\\d\\d-\\d\\d', title: 'YYYY-MM-DD' }),
    decimal('Value', 'value', { required: true }), submit('Load'),
  ], load);
  return {
    root: view('halves', panel('Total return futures', [], contracts.root),
      el('div', { class: 'beside' }, panel('Latest fixings', [], fixings.root), forOperators(panel('Load a fixing', [], entry)))),
    keys: [{ key: 'l', does: 'load a fixing', acts: true, run: () => edit(entry.series) }],
    everyMs: 2000,
    async refresh() {
      contracts.show(await withTicks(await get('trf')));
      fixings.show(await get('fixings'));
    },
  };
}
