// Whose token the tab holds. The venue refuses a viewer's changes, and the console merely does not offer them.
import { get } from './api.js';
import { el, setText } from './dom.js';

export const isViewOnly = () => document.body.classList.contains('view-only');

export async function learnAccess() {
  const { operator, viewOnly } = await get('access');
  document.body.classList.toggle('view-only', viewOnly);
  setText(document.querySelector('#who b'), viewOnly ? `${operator} (view only)` : operator);
  document.getElementById('who').hidden = false;
}

export function forOperators(node) {
  node.classList.add('for-operators');
  return node;
}

/** Stands where a viewer would otherwise find nothing at all. */
export const viewerNote = text => el('p', { class: 'note for-viewers' }, text);
