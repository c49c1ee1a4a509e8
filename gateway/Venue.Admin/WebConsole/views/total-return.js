// The day's conversion parameters of total return futures, and the fixings behind them.
import { get, post } from '../api.js';
import { edit, panel, stack, view } from '../dom.js';
import { number } from '../format.js';
import { confirmed, decimal, field, form, submit } from '../forms.js';
import { figure, symbol, table, text } from '../table.js';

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
    columns: [
      symbol('Contract', 'symbol'), figure('Prior close', 'previousClose'), figure('Rate %', 'rate'), figure('Days', 'fundingDays'),
      figure('Daily funding', 'dailyFunding'), figure('Accrued', 'accruedFunding'), figure('To maturity', 'daysToMaturity'),
      figure('EU close', 'europeanClose'), figure('Spread, bp', 'settlementSpread'), figure('Settlement', 'settlement'),
      text('Waiting for', 'waitingFor', { style: 'fill', tone: () => 'unpriced' }),
    ],
  });
  const fixings = table({
    label: 'Latest fixings',
    key: row => row.series,
    empty: 'No fixing is loaded.',
    columns: [text('Series', 'series'), text('Date', 'date', { style: 'mono' }), figure('Value', 'value')],
  });
  const entry = form([
    field('Series', 'series', { required: true, placeholder: 'SOFR' }),
    field('Date', 'date', { required: true, placeholder: 'YYYY-MM-DD', pattern: '\\d{4}-\\d\\d-\\d\\d', title: 'YYYY-MM-DD' }),
    decimal('Value', 'value', { required: true }), submit('Load'),
  ], load);
  return {
    root: view('sided', panel('Total return futures', [], contracts.root),
      stack('topped', panel('Load a fixing', [], entry), panel('Latest fixings', [], fixings.root))),
    keys: [{ key: 'l', does: 'load a fixing', run: () => edit(entry.series) }],
    everyMs: 2000,
    async refresh() {
      contracts.show(await get('trf'));
      fixings.show(await get('fixings'));
    },
  };
}
