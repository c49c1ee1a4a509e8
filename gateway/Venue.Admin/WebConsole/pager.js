// Pages of a list that comes newest first, where each answer says in `next` where the following page begins.
import { quiet, setText } from './dom.js';
import { button, refreshNow } from './forms.js';

export default function pager() {
  // Where each page after the first begins, up to the one on show.
  let pages = [];
  let next;
  const place = quiet('');
  const newer = button('Newer', () => turn(pages.slice(0, -1)));
  const older = button('Older', () => turn([...pages, next]));
  for (const turner of [newer, older]) turner.dataset.repeats = '';

  function turn(to) {
    pages = to;
    older.disabled = true;
    refreshNow();
  }

  /** Gives nothing if the page was turned while it was being read. */
  async function read(ask) {
    const asked = pages;
    const page = await ask(asked.at(-1));
    if (asked !== pages) return undefined;

    next = page.next;
    setText(place, `newest first, page ${pages.length + 1}`);
    newer.disabled = pages.length === 0;
    older.disabled = !next;
    return page;
  }

  return {
    tools: [place, newer, older],
    keys: [{ key: 'n', does: 'newer', run: () => newer.click() }, { key: 'o', does: 'older', run: () => older.click() }],
    read,
    restart: () => turn([]),
  };
}
