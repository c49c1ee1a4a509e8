// Each contract's daily prices, and what it still waits for.
import { download, get } from '../api.js';
import { edit, panel, view } from '../dom.js';
import { lots } from '../format.js';
import { button, filter, matches } from '../forms.js';
import { figure, symbol, table, text } from '../table.js';

export default function settlements() {
  const search = filter('Filter');
  const source = field => text('From', field, { tone: () => 'quiet' });
  const contracts = table({
    label: 'Settlements',
    key: row => row.symbol,
    columns: [
      symbol('Contract', 'symbol'), text('Trade date', 'tradeDate', { style: 'mono' }), figure('Prior', 'priorSettlement'),
      figure('Settlement', 'settlement'), source('settlementSource'), figure('Marker', 'marker'), source('markerSource'),
      figure('Final', 'finalPrice'), figure('Volume', 'volume', lots), figure('Open interest', 'openInterest', lots),
      text('Waiting for', 'waitingFor', { style: 'fill name', tone: () => 'unpriced' }),
    ],
  });
  return {
    root: view('', panel('Settlements', [search, button('All as CSV', () => download('settlements'))], contracts.root)),
    keys: [{ key: 'f', does: 'filter', run: () => edit(search) }],
    everyMs: 2000,
    async refresh() {
      const rows = await get('settlements');
      contracts.show(
        rows.filter(row => matches(search, row.symbol, row.waitingFor)),
        rows.length ? 'No contract matches the filter.' : 'No contract has a price or a position yet.');
    },
  };
}
