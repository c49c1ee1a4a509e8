import { action, badge, button, call, draw, follow, link } from './api.js';
import { el, panel, quiet } from './dom.js';

const base = 'api/v1/candidates';
const states = ['passed', 'waived', 'failed', 'skipped', 'not attempted', 'never tried'];
const linkOf = token => `${location.origin}${location.pathname}#candidate=${token}`;

function cells(candidate) {
  const [session] = candidate.sessions;
  const path = `${base}/${candidate.id}`;
  return [
    [el('a', { href: `#${new URLSearchParams({ operator: link.get('operator'), id: candidate.id })}` }, candidate.name),
      candidate.isPass ? badge('passed', 'certified') : null],
    [`${session.compId}, ${session.version} `, session.isLoggedOn ? badge('passed', 'logged on') : null],
    candidate.running ?? '',
    states.filter(state => candidate.states[state]).map(state => badge(state, `${candidate.states[state]} ${state}`)),
    el('div', { class: 'tools' },
      el('input', { readonly: true, value: linkOf(candidate.token), 'aria-label': 'Link', focus: event => event.target.select() }),
      button('New link', () => confirm(`Revoke the current link of ${candidate.name}?`) && call('POST', `${path}/link`)),
      candidate.isConfigured ? null : button('Remove', () => confirm(`Remove ${candidate.name}?`) && call('DELETE', path))),
  ].map(cell => el('td', {}, cell));
}

function addForm() {
  const compId = el('input', { placeholder: 'SenderCompID', 'aria-label': 'SenderCompID', required: true });
  const version = el('select', { 'aria-label': 'Version' },
    ['4.4', '4.2', '4.3', '5.0', '5.0SP1', '5.0SP2'].map(name => el('option', {}, `FIX.${name}`)));
  const added = el('p', { role: 'status' });
  const submit = action(async () => {
    const typed = compId.value;
    const candidate = await (await call('POST', base, { compId: typed, version: version.value })).json();
    added.replaceChildren(`The password of ${candidate.compId} is `, el('code', {}, candidate.password), '. It is shown only this once.');
    if (compId.value === typed) compId.value = '';
  });
  return panel('Add a candidate', null, el('form', { submit }, compId, version, el('button', {}, 'Add')), added);
}

export function operatorPage() {
  const [body, rows] = [el('tbody'), new Map()];
  const head = el('tr', {}, ['Candidate', 'Session', 'Running', 'Progress', 'Link'].map(name => el('th', {}, name)));
  follow(() => base, candidates => {
    const ids = candidates.map(candidate => candidate.id);
    draw(body, ids, () => ids.map(id => rows.set(id, el('tr')).get(id)));
    for (const candidate of candidates) draw(rows.get(candidate.id), candidate, () => cells(candidate));
  });
  return [
    el('header', {}, el('h1', {}, 'FIX certification')),
    el('div', { class: 'column' },
      panel('Candidates', quiet('To waive a scenario, open the candidate and then the scenario.'), el('table', { class: 'candidates' }, el('thead', {}, head), body)),
      addForm()),
  ];
}
