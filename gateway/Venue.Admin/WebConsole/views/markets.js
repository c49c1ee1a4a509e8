// Every product with its day, those that have prices first; beside it, the chosen product's timetable and books.
import { get } from '../api.js';
import { edit, el, panel, quiet, setText, stack, view } from '../dom.js';
import { bookLink, dayAndTime, lots, matrixLink, until } from '../format.js';
import { filter, matches, refreshNow } from '../forms.js';
import { PAGE } from '../symbols.js';
import { figure, quoted, state, symbol, table, text } from '../table.js';
import { connectStrip } from './connect.js';

const PHASES = ['auction', 'paused', 'halted', 'pre-open', 'open', 'closed', 'dormant'];
const HOUR_MS = 3600000;
const [BEHIND_MS, AHEAD_MS] = [4 * HOUR_MS, 8 * HOUR_MS];

const open = row => { if (row.symbol) location.hash = bookLink(row.symbol); };
const bid = quoted('Bid', 'bid', { tone: () => 'buy' });
const ask = quoted('Ask', 'ask', { tone: () => 'sell' });
const volume = figure('Volume', row => row.volume || null, lots);

export default function markets() {
  let now, isLong;
  const strip = connectStrip();
  const more = quiet('');
  const search = filter('Filter');
  const counts = PHASES.map(phase => el('span', { class: `dot ${phase}`, hidden: true }));
  const next = quiet('');
  const products = table({
    label: 'Products',
    key: row => row.product,
    empty: 'No product matches the filter.',
    rowStyle: row => row.isFirst ? 'first' : '',
    onCursor: refreshNow,
    onOpen: open,
    columns: [
      state('Phase', 'phase'), symbol('Book', 'symbol'), text('Product', 'name', { style: 'fill name minor' }), bid, ask,
      quoted('Last', row => row.indicative ?? row.last, { tone: row => row.indicative == null ? '' : 'auction' }),
      { ...volume, style: 'number minor' }, text('Next', 'nextPhase', { style: 'minor', tone: row => row.nextPhase }),
      figure('In', row => until(row.nextChange, now), String, { style: 'number minor' }),
      { title: '−4 h to +8 h', style: 'day minor', draw: (cell, row) => drawDay(cell, row.day, now) },
    ],
  });
  const events = table({
    label: 'Timetable',
    key: span => span.name + span.from,
    empty: 'Choose a product.',
    rowStyle: span => Date.parse(span.to) <= now ? 'quiet' : '',
    columns: [
      state('Phase or window', 'name'), figure('From', 'from', dayAndTime), figure('To', 'to', dayAndTime),
      figure('In', span => Date.parse(span.from) > now ? until(span.from, now) : Date.parse(span.to) > now ? 'now' : '', String),
    ],
  });
  const books = table({
    label: 'Books',
    key: row => row.symbol,
    empty: 'No book is listed.',
    onOpen: open,
    columns: [{ ...symbol('Book', 'symbol'), tone: row => `dot ${row.phase}` }, bid, ask, volume],
  });
  const matrix = el('a', {}, 'Months and spreads');
  const tradeDate = quiet('');
  const day = panel('Timetable', [tradeDate], events.root);

  async function refresh(time) {
    // A list that is longer than a page is searched by the venue.
    const page = { search: isLong && search.value.trim(), limit: PAGE };
    const [listed, quotes, days] = await Promise.all([
      get('products', page), get('quotes', page), get('timelines', page), strip.refresh(),
    ]);
    isLong ||= listed.length === PAGE;
    setText(more, listed.length === PAGE ? `The first ${PAGE}; filter to find others.` : '');
    now = time;
    const rows = listed.map(product => ({
      ...product, symbol: null, ...quotes.find(quote => quote.product === product.symbol),
      product: product.symbol, phase: product.phase, day: days.find(each => each.product === product.symbol),
    })).sort((left, right) => isActive(right) - isActive(left) || PHASES.indexOf(left.phase) - PHASES.indexOf(right.phase));
    summarise(rows);
    products.show(rows.filter(row => page.search || matches(search, row.symbol, row.name, row.phase))
      .map((row, index, kept) => ({ ...row, isFirst: index > 0 && kept[index - 1].phase !== row.phase })));

    products.pointAtFirst();
    const chosen = products.current();
    setText(day.heading, chosen ? `${chosen.product} · ${chosen.name}` : 'Timetable');
    setText(tradeDate, chosen?.day?.tradeDate);
    events.show(spansOf(chosen?.day).sort((left, right) => Date.parse(left.from) - Date.parse(right.from)));
    matrix.hidden = !chosen;
    if (chosen) matrix.href = matrixLink(chosen.product);
    const own = chosen ? await get('quotes', { product: chosen.product }) : [];
    books.show(own.sort((left, right) => isActive(right) - isActive(left)));
  }

  function summarise(rows) {
    PHASES.forEach((phase, index) => {
      const count = rows.filter(row => row.phase === phase).length;
      counts[index].hidden = count === 0;
      setText(counts[index], `${count} ${phase}`);
    });
    const [first, ...rest] = rows.filter(row => row.nextChange)
      .sort((left, right) => Date.parse(left.nextChange) - Date.parse(right.nextChange));
    const others = rest
      .filter(row => Date.parse(row.nextChange) === Date.parse(first.nextChange) && row.nextPhase === first.nextPhase).length;
    setText(next, first && `Next: ${first.product}${others ? ` and ${others} more` : ''} → ${first.nextPhase} `
      + `at ${dayAndTime(first.nextChange)}, in ${until(first.nextChange, now)}`);
  }

  return {
    root: view('markets', strip.root, panel('Markets', [...counts, next, more, search], products.root),
      stack('topped', day, panel('Books', [matrix], books.root))),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'Enter', does: 'open the book' },
      { key: 'f', does: 'filter', run: () => edit(search) },
      { key: 'm', does: 'months and spreads', run: () => matrix.click() },
    ],
    refresh,
  };
}

const isActive = quote => quote.volume > 0 || quote.bid != null || quote.ask != null;

const spansOf = day => day ? [...day.phases, ...day.windows] : [];

function drawDay(cell, day, now) {
  const share = time => Math.min(100, Math.max(0, (time - now + BEHIND_MS) / (BEHIND_MS + AHEAD_MS) * 100));
  const marks = spansOf(day).map(span => [span.name, share(Date.parse(span.from)), share(Date.parse(span.to))])
    .filter(([, from, to]) => to > from);
  const line = cell.firstChild ?? cell.appendChild(el('div', { class: 'timeline' }));
  const wanted = [...marks, ['now', share(now), share(now)]];
  if (line.childElementCount !== wanted.length) line.replaceChildren(...wanted.map(() => el('i')));
  wanted.forEach(([name, from, to], index) => {
    const mark = Object.assign(line.children[index], { className: name, title: name });
    Object.assign(mark.style, { left: `${from.toFixed(1)}%`, width: `${(to - from).toFixed(1)}%` });
  });
}
