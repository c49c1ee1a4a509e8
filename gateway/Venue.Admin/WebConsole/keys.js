// The keyboard: the keys of every view and of the one on show, and the places that list them.
import { isViewOnly } from './access.js';
import { edit, el } from './dom.js';

const help = document.getElementById('help');
const EVERYWHERE = [
  { key: '/', does: 'symbol', run: () => edit(document.querySelector('#go input')) },
  { key: 'Space', does: 'freeze', run: () => dispatchEvent(new Event('freeze-view')) },
  { key: '?', does: 'all keys', run: () => help.showModal() },
];
const EXPLAINED = [
  ['1 to 9', 'Change the view'], ['/', 'Go to a symbol'], ['Tab', 'Go to the next table or field'],
  ['↑ ↓ j k', 'Move in a table'], ['Home End', 'Go to its first or last row'], ['Esc', 'Leave a field, or close a dialog'],
  ['Space', 'Freeze the view to read it, or let it go on'],
];
let keys = EVERYWHERE;

/** A key with nothing to run belongs to one of the view's tables, and is only listed. A viewer has no key that acts. */
export function useKeys(all = []) {
  const own = all.filter(({ acts }) => !(acts && isViewOnly()));
  keys = [...own, ...EVERYWHERE];
  document.getElementById('hints').replaceChildren(...keys.map(({ key, does }) => el('span', {}, el('kbd', {}, key), does)));
  help.querySelector('dl').replaceChildren(...[...EXPLAINED, ...own.map(({ key, does }) => [key, `In this view: ${does}`])]
    .flatMap(([key, does]) => [el('dt', {}, el('kbd', {}, key)), el('dd', {}, does)]));
}

export function focusFirstTable() {
  document.activeElement?.blur();
  document.querySelector('main .scroll')?.focus({ preventScroll: true });
}

addEventListener('keydown', event => {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
  if (event.target.matches('input, select')) {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    return focusFirstTable();
  }

  if (event.key === ' ' && event.target.matches('button')) return;
  const pressed = event.key === ' ' ? 'Space' : event.key;
  const tab = [...document.querySelectorAll('#views a')].find(link => link.firstChild.textContent === event.key);
  const run = tab ? () => tab.click() : keys.find(({ key }) => key === pressed)?.run;
  if (!run) return;
  event.preventDefault();
  run();
});
