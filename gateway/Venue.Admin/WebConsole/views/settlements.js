// Each contract's daily prices, and what it still waits for.
import { download, get } from '../api.js';
import { edit, panel, view } from '../dom.js';
import { lots, number } from '../format.js';
import { button, filter, matches } from '../forms.js';
import { cleared, figure, symbol, table, text, waitingFor } from '../table.js';
import { withTicks } from '../ticks.js';

export default function settlements() {
  const search = filter('Filter');
  const source = field => text('Source', field, { tone: () => 'quiet' });
  const contracts = table({
    label: 'Settlements',
    key: row => row.symbol,
    wraps: true,
    columns: [
      symbol('Contract', 'symbol'), text('Trade date', 'tradeDate', { style: 'mono' }), cleared('Prior', 'marginedAt'),
      cleared('Reference', row => number(row.priorSettlement) === number(row.marginedAt) ? null : row.priorSettlement),
      cleared('Settlement', 'settlement'), source('settlementSource'), cleared('Marker', 'marker'), source('markerSource'),
      cleared('Final', 'finalPrice'), figure('Volume', 'volume', lots), figure('Open interest', 'openInterest', lots),
      waitingFor,
    ],
  });
  return {
    root: view('', panel('Settlements', [search, button('All as CSV', () => download('settlements'))], contracts.root)),
    keys: [{ key: 'f', does: 'filter', run: () => edit(search) }],
    everyMs: 2000,
    async refresh() {
      const rows = await withTicks(await get('settlements'));
      contracts.show(
        rows.filter(row => matches(search, row.symbol, row.waitingFor)),
        rows.length ? 'No contract matches the filter.' : 'No contract has a price or a position yet.');
    },
  };
}
