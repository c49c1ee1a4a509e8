// Positions and margin, by firm, account and contract.
import { download, get } from '../api.js';
import { edit, panel, quiet, setText, view } from '../dom.js';
import { simulatedSwitch } from '../filters.js';
import { lots, money, signTone } from '../format.js';
import { button, filter, refreshNow } from '../forms.js';
import { cleared, figure, symbol, table, text } from '../table.js';
import { withTicks } from '../ticks.js';

const MOST = 500;

const signed = (title, field, write) => figure(title, field, write, { tone: row => signTone(row[field]) });

export default function positions() {
  const search = filter('Filter');
  const simulated = simulatedSwitch(refreshNow);
  const count = quiet('');
  const held = table({
    label: 'Positions',
    key: row => JSON.stringify([row.firm, row.account, row.symbol]),
    wraps: true,
    columns: [
      text('Firm', 'firm'), text('Account', 'account'), symbol('Contract', 'symbol'), signed('Position', 'quantity', lots),
      figure('Not yet margined', row => row.unmarginedQuantity || null, lots), cleared('Settlement', 'settlement'),
      signed('Variation margin', 'variationMargin', money), signed('Earlier margin', 'earlierMargin', money), text('Currency', 'currency'),
      figure('Cash settled', 'cashSettledQuantity', lots),
    ],
  });
  return {
    root: view('', panel('Positions', [count, simulated.root, search, button('All as CSV', () => download('positions'))], held.root)),
    keys: [{ key: 'f', does: 'filter', run: () => edit(search) }],
    everyMs: 2000,
    async refresh() {
      const sought = search.value.trim();
      const rows = await withTicks(await get('positions', { search: sought, ...simulated.query(), limit: MOST }));
      setText(count, rows.length === MOST ? `only ${MOST} are shown; filter to find others` : '');
      held.show(rows, sought ? 'No position matches the filter.' : 'Nobody holds a position.');
    },
  };
}
