// Who took which operator action and when, a page at a time.
import { get } from '../api.js';
import { edit, el, panel, view } from '../dom.js';
import { dateAndTime, readable, zonedTime } from '../format.js';
import { filter } from '../forms.js';
import pager from '../pager.js';
import { figure, table, text } from '../table.js';

const PAGE = 50;

const isRefused = entry => entry.status >= 400;

const outcome = entry => entry.status == null ? 'no answer'
  : isRefused(entry) ? `refused (${entry.status}): ${readable(entry.detail)}` : 'done';

/** A body may run to thousands of characters, so only the chosen entry shows all of it. */
function drawBody(cell, { body }) {
  const box = cell.firstChild ?? (body && cell.appendChild(el('div', { class: 'clamped' })));
  if (box && box.textContent !== body) box.textContent = body;
}

export default function audit() {
  const pages = pager();
  const names = el('datalist', { id: 'operators' });
  const operator = filter('Operator', pages.restart);
  const entries = table({
    label: 'Audit trail',
    key: entry => entry.number,
    wraps: true,
    columns: [
      figure('No.', 'number'), text('Real time', entry => zonedTime(entry.time), { style: 'mono' }), text('Operator', 'operator'),
      text('Action', entry => entry.call.replace('/api/v1', ''), { style: 'mono wrap line call' }),
      { title: 'Request', style: 'mono wrap line', draw: drawBody },
      text('Outcome', outcome, { style: 'wrap line outcome', tone: entry => isRefused(entry) ? 'bad' : '' }),
      text('Venue time', entry => dateAndTime(entry.venueTime), { style: 'mono quiet labelled' }),
      text('From', 'address', { style: 'mono quiet labelled' }),
    ],
  });
  operator.setAttribute('list', names.id);

  async function refresh() {
    const named = operator.value.trim();
    const page = await pages.read(before => get('audit', { operator: named, before, limit: PAGE }));
    if (!page) return;
    entries.show(page.entries, named ? `No operator named ${named} has done anything.` : 'No operator has changed anything yet.');
    for (const { operator: name } of page.entries) {
      if (![...names.options].some(option => option.value === name)) names.append(el('option', { value: name }));
    }
  }

  return {
    root: view('audit', panel('Audit trail', [operator, names, ...pages.tools], entries.root)),
    keys: [{ key: '↑ ↓', does: 'show the whole request' }, { key: 'f', does: 'filter', run: () => edit(operator) }, ...pages.keys],
    everyMs: 2000,
    refresh,
  };
}
