// What narrows a view. Filters are kept with the page's place in the history, so that Back and a reload find them again.
import { get } from './api.js';
import { el } from './dom.js';

const FILTERS = '.filters [name], input[type=search], .simulated input';
let simulatedNames = [];

const filtersIn = root => [...root.querySelectorAll(FILTERS)];
const nameOf = input => input.name || input.ariaLabel;
const propertyOf = input => input.type === 'checkbox' ? 'checked' : 'value';

export function keepFilters(root) {
  for (const input of filtersIn(root)) input[propertyOf(input)] = history.state?.[nameOf(input)] ?? input[propertyOf(input)];
  root.addEventListener('input', ({ target }) => {
    if (target.matches(FILTERS)) history.replaceState({ ...history.state, [nameOf(target)]: target[propertyOf(target)] }, '');
  });
}

/** A row of fields, whose `values()` are a query. */
export function filterBar(changed, ...fields) {
  const root = el('form', { class: 'form filters', submit: event => event.preventDefault(), input: changed }, fields);
  const values = () => Object.fromEntries([...new FormData(root)].map(([name, value]) => [name, value.trim()]));
  return Object.assign(root, { values, isNarrowed: () => Object.values(values()).some(Boolean) });
}

export async function learnSimulatedTraders() {
  simulatedNames = await get('simulated-traders');
  document.body.classList.toggle('has-simulated', simulatedNames.length > 0);
}

/** The simulated traders would bury a developer's own client, so they are hidden until this is ticked. */
export function simulatedSwitch(changed) {
  const box = el('input', { type: 'checkbox', name: 'simulated', input: changed });
  return {
    root: el('label', { class: 'simulated quiet' }, box, 'Show simulated traders'),
    query: () => ({ simulated: simulatedNames.length > 0 && !box.checked && 'false' }),
    shows: name => box.checked || !simulatedNames.includes(name),
  };
}
