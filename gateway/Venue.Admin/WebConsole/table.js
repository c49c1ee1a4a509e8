// A table that a refresh patches in place. The focus is on the table and never on a row, so rows may come and go.
import { isViewOnly } from './access.js';
import { el, setText } from './dom.js';
import * as format from './format.js';

const reader = field => typeof field === 'function' ? field : row => row[field];

export const text = (title, field, more) => ({ title, text: reader(field), ...more });

export const figure = (title, field, write = format.number, more = {}) =>
  ({ title, text: row => write(reader(field)(row), row.tick), style: 'number', ...more });

/** A price, with the decimals of its row's tick. */
export const quoted = (title, field, more) => figure(title, field, format.price, more);

/** A settlement or clearing price, which need not be in the units that its book quotes. */
export const cleared = (title, field, more) =>
  ({ title, text: row => format.price(reader(field)(row), row.clearingTick), style: 'number', ...more });

/** One of the venue's sentences, which wraps and is never cut off. */
export const sentence = (title, field, more) =>
  text(title, row => format.readable(reader(field)(row)), { style: 'wrap line most', ...more });

export const waitingFor = sentence('Waiting for', 'waitingFor', { style: 'wrap line labelled waiting', tone: () => 'unpriced' });

/** A phase or a status, in its colour. */
export const state = (title, field) => text(title, field, { tone: row => `dot ${reader(field)(row)}` });

export const symbol = (title, field) => ({
  title,
  draw(cell, row) {
    const link = cell.firstChild ?? cell.appendChild(el('a', { tabindex: -1 }));
    const name = reader(field)(row) ?? '';
    if (link.textContent === name) return;
    link.textContent = name;
    link.href = format.bookLink(name);
  },
});

/** A button on each row that it applies to. Its key does the same to the row under the cursor. */
export const action = (label, key, run, applies = () => true) => ({ title: '', style: 'number for-operators', label, key, run, applies });

/** The book of the highlighted row: in the table that has the focus, or else in the first that has one. */
export const highlightedSymbol = () => [
  ...document.querySelectorAll('.matrix a:focus, .scroll:focus tr[aria-current]'), ...document.querySelectorAll('main tr[aria-current]'),
].map(node => node.row?.symbol ?? node.title).find(Boolean);

/**
 * A choice never passes to another row: it ends when its row leaves. With `startsChosen`, the first row ever shown is chosen.
 * On a phone, each row of a table that `wraps` becomes a few lines, and a column of the style minor is left out.
 */
export function table({ label, columns, key, empty, wraps, rowStyle, startsChosen, onCursor, onOpen, opensOnClick }) {
  const isAimedAt = onCursor || columns.some(column => column.run);
  const body = el('tbody', isAimedAt ? { pointermove: hold, pointerdown: hold, pointerleave: release } : {});
  const message = el('p', { class: 'empty' }, 'Loading…');
  const waiting = el('p', { class: 'held', hidden: true }, 'The rows hold still under the pointer. Move it away to see the new ones.');
  const head = el('thead', {}, el('tr', {}, columns.map(column => el('th', { class: column.style }, column.title))));
  const root = el('div', { class: wraps ? 'scroll wraps' : 'scroll', tabindex: 0, role: 'group', 'aria-label': label, keydown },
    el('table', {}, head, body), message, waiting);
  const lines = new Map();
  let wanted = new Map();
  let cursor, hasChosen, isHeld;

  function show(rows, whenEmpty = empty) {
    wanted = new Map(rows.map((row, index) => [key(row, index), row]));
    if (isHeld) patch();
    else arrange();
    if (startsChosen && !hasChosen) point(body.firstChild);
    message.hidden = rows.length > 0;
    setText(message, whenEmpty);
  }

  function arrange() {
    for (const [id, line] of lines) {
      if (wanted.has(id)) continue;
      retire(line);
      line.remove();
      lines.delete(id);
    }

    let place = body.firstChild;
    for (const [id, row] of wanted) {
      const line = lines.get(id) ?? lines.set(id, newLine()).get(id);
      draw(line, row);
      if (line === place) place = place.nextSibling;
      else body.insertBefore(line, place);
    }

    waiting.hidden = true;
  }

  /** Under the pointer no row comes, goes or moves, so that a click lands on what was aimed at. */
  function patch() {
    for (const [id, line] of lines) {
      if (wanted.has(id)) draw(line, wanted.get(id));
      else retire(line);
    }

    waiting.hidden = [...wanted.keys()].every(id => lines.has(id));
  }

  function retire(line) {
    line.row = undefined;
    line.className = 'gone';
    line.removeAttribute('aria-current');
    if (line === cursor) cursor = undefined;
  }

  /** Someone who goes on with the keyboard has left the pointer lying there. */
  function hold() {
    isHeld = true;
    addEventListener('keydown', release, { capture: true, once: true });
  }

  function release() {
    if (isHeld) arrange();
    isHeld = false;
  }

  function newLine() {
    const cells = columns.map(column => el('td', { 'data-title': column.title }, column.run
      ? el('button', { tabindex: -1, mousedown: event => event.preventDefault(), click: () => column.run(line.row) }, column.label)
      : null));
    const line = el('tr', {
      mousedown() {
        root.focus({ preventScroll: true });
        point(line);
      },
      [opensOnClick ? 'click' : 'dblclick']: event => event.target.closest('button') || (line.row && onOpen?.(line.row, event.target)),
    }, cells);
    return line;
  }

  function draw(line, row) {
    line.row = row;
    line.className = rowStyle?.(row) ?? '';
    columns.forEach((column, index) => {
      const cell = line.cells[index];
      cell.className = `${column.style ?? ''} ${column.tone?.(row) ?? ''}`;
      if (column.run) cell.firstChild.hidden = !column.applies(row);
      if (column.text) setText(cell, column.text(row));
      if (column.style?.includes('fill')) cell.title = cell.textContent;
      column.draw?.(cell, row);
    });
  }

  function point(line) {
    if (!line?.row || line === cursor) return;
    hasChosen = true;
    cursor?.removeAttribute('aria-current');
    (cursor = line).setAttribute('aria-current', 'true');
    onCursor?.(line.row);
  }

  const current = () => cursor?.row;

  function keydown(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const row = current();
    const down = row ? cursor.nextSibling ?? cursor : body.firstChild;
    const up = row ? cursor.previousSibling ?? cursor : body.firstChild;
    const target = { ArrowDown: down, j: down, ArrowUp: up, k: up, Home: body.firstChild, End: body.lastChild }[event.key];
    const chosen = row && !isViewOnly() && columns.find(column => column.key === event.key && column.applies(row));
    if (target) {
      point(target);
      target.scrollIntoView({ block: 'nearest' });
    } else if (chosen) {
      chosen.run(row);
    } else if (event.key === 'Enter' && row && onOpen) {
      onOpen(row);
    } else {
      return;
    }

    event.preventDefault();
  }

  return { root, show, current, pointAtFirst: () => current() ?? point(body.firstChild) };
}
