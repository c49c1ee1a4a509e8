// FIX sessions, the chosen one's controls and messages, and the chosen message's fields.
import { forOperators } from '../access.js';
import { get, path, post } from '../api.js';
import { el, panel, setText, stack, view } from '../dom.js';
import { simulatedSwitch } from '../filters.js';
import { lots } from '../format.js';
import { button, confirmed, form, refreshNow, submit, whole } from '../forms.js';
import { figure, state, table, text } from '../table.js';
import faults from './faults.js';
import messageLog from './messages.js';
import refusedLogons from './refused-logons.js';
import send from './send.js';

const WARNINGS = {
  Disconnect: 'The client is logged out, and may log on again.',
  Disable: 'The client is logged out, and is refused until you enable the session.',
  Remove: 'The session is taken off the list. Its orders and sequence numbers stay.',
};

// The API's words for these are not the trade's.
const WORDS = { away: 'logged-out', enrolled: 'dynamic' };

const inWords = value => WORDS[value] ?? value;

const keyOf = session => `${session.compId} ${session.version}`;

export default function sessions() {
  const messages = messageLog((after, { compId, version }) => get(path`sessions/${compId}/messages`, { version, after }));
  const list = table({
    label: 'Sessions',
    key: keyOf,
    empty: 'No client has logged on yet. The Connect view has the settings for one.',
    wraps: true,
    startsChosen: true,
    onCursor(session) {
      showControls(session);
      refreshNow();
    },
    onOpen: messages.focus,
    columns: [
      text('SenderCompID', 'compId'), state('Status', session => inWords(session.status)), text('Version', 'version'),
      text('Firm', 'firm', { style: 'minor' }), text('Role', 'role'),
      figure('Next in', 'nextInbound'), figure('Next out', 'nextOutbound'), figure('Open orders', 'openOrders', lots),
      figure('Notes', session => session.notes.length || '', String),
      text('Address', 'address', { style: 'mono' }),
    ],
  });
  const verbs = Object.fromEntries(['Disconnect', 'Disable', 'Enable', 'Remove'].map(verb => [verb, button(verb, () => operate(verb))]));
  const terms = el('p', { class: 'note' });
  const notes = el('ul', { class: 'note', 'aria-label': 'What a stricter venue would refuse' });
  const numbers = el('fieldset', {}, form(
    [whole('Next in', 'nextInbound'), whole('Next out', 'nextOutbound'), submit('Set numbers', '', '')], setNumbers));
  const controls = panel('Session', [], terms, notes,
    forOperators(el('div', { class: 'buttons padded' }, Object.values(verbs))), forOperators(numbers));
  const simulated = simulatedSwitch(refreshNow);
  const refused = refusedLogons();
  const faulty = faults();
  const sending = send();

  async function operate(verb) {
    const { compId, version, cancelOnDisconnect, status } = list.current();
    const cancels = cancelOnDisconnect && status === 'logged-on' ? ' All but its GTC and GTD orders are cancelled.' : '';
    if (WARNINGS[verb] && !await confirmed(`${verb} ${compId}?`, WARNINGS[verb] + cancels, verb)) return '';
    return `${compId} is ${inWords((await post(path`sessions/${compId}/${verb.toLowerCase()}`, {}, { version })).status)}.`;
  }

  async function setNumbers(given) {
    const { compId, version } = list.current();
    if (!given.nextInbound && !given.nextOutbound) throw new Error('Give either number, or both.');
    const warning = 'The client must use the same numbers. A new outbound number ends resends of earlier messages.';
    if (!await confirmed(`Set the sequence numbers of ${compId}?`, warning, 'Set numbers')) return '';
    const session = await post(path`sessions/${compId}/sequence`, given, { version });
    return `${compId}: next in ${session.nextInbound}, next out ${session.nextOutbound}.`;
  }

  function showControls(session) {
    setText(controls.heading, session ? `${session.compId} · ${session.version}` : 'Session');
    setText(terms, !session ? 'Choose a session.' : [
      `${inWords(session.origin)} session`, session.hasPassword ? 'has a password' : 'no password',
      session.cancelOnDisconnect && 'cancels on disconnect', session.sequenceReset && `resets ${session.sequenceReset}`,
    ].filter(Boolean).join(' · '));
    showNotes(session?.notes ?? []);
    faulty.aimAt(session?.status === 'logged-on' ? session : undefined);
    sending.aimAt(session);
    verbs.Disconnect.disabled = session?.status !== 'logged-on';
    verbs.Disable.disabled = !session || session.status === 'disabled';
    verbs.Enable.disabled = session?.status !== 'disabled';
    verbs.Remove.disabled = session?.origin !== 'added';
    numbers.disabled = !session || session.status === 'logged-on';
    for (const input of numbers.querySelectorAll('input')) input.placeholder = numbers.disabled ? 'once logged out' : '';
  }

  function showNotes(given) {
    notes.hidden = given.length === 0;
    while (notes.children.length > given.length) notes.lastChild.remove();
    given.forEach((note, index) => setText(
      notes.children[index] ?? notes.appendChild(el('li')), `${note.text} (${note.count === 1 ? 'once' : `${note.count} times`})`));
  }

  async function refresh() {
    const [all] = await Promise.all([get('sessions'), refused.refresh()]);
    list.show(all.filter(each => simulated.shows(each.compId)));
    const session = list.current();
    showControls(session);
    await messages.refresh(session && { compId: session.compId, version: session.version });
  }

  return {
    root: view('sessions', panel('Sessions', [simulated.root], list.root), messages.root, refused.root,
      stack('', controls, sending.root, faulty.root, messages.fields)),
    keys: [{ key: '↑ ↓', does: 'choose' }, ...messages.keys],
    refresh,
  };
}
