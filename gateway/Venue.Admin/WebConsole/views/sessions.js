// FIX sessions, the chosen one's controls and messages, and the chosen message's fields.
import { forOperators } from '../access.js';
import { get, path, post } from '../api.js';
import { edit, el, panel, quiet, setText, stack, view } from '../dom.js';
import { lots } from '../format.js';
import { button, confirmed, filter, form, matches, refreshNow, submit, whole } from '../forms.js';
import { figure, state, table, text } from '../table.js';
import faults from './faults.js';
import send from './send.js';

const MOST_MESSAGES = 300;
const MOST_CHATTER = 40;
const CHATTER = /^(Heartbeat|MarketDataSnapshot|MarketDataIncremental|SecurityStatus$)/;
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
  let log = [];
  let logged;
  const search = filter('Filter', showLog);
  const list = table({
    label: 'Sessions',
    key: keyOf,
    empty: 'No client has logged on yet. The Connect view has the settings for one.',
    wraps: true,
    onCursor: refreshNow,
    onOpen: () => focusMessages(),
    columns: [
      text('SenderCompID', 'compId'), state('Status', session => inWords(session.status)), text('Version', 'version'),
      text('Firm', 'firm', { style: 'minor' }), text('Role', 'role'),
      figure('Next in', 'nextInbound'), figure('Next out', 'nextOutbound'), figure('Open orders', 'openOrders', lots),
      figure('Notes', session => session.notes.length || '', String),
      text('Address', 'address', { style: 'mono' }),
    ],
  });
  const messages = table({
    label: 'Messages',
    key: message => `${logged} ${message.number}`,
    rowStyle: message => message.reason ? 'bad' : CHATTER.test(message.type) ? 'quiet' : '',
    wraps: true,
    onCursor: showFields,
    columns: [
      text('Sent, UTC', message => message.sendingTime?.slice(9, 21), { style: 'mono' }),
      text('', message => message.direction === 'in' ? '→ in' : '← out'),
      figure('Seq', message => message.seqNum?.slice(0, 12) ?? '', String),
      text('Type', message => message.type.slice(0, 40)),
      text('Summary', message => [message.reason, message.summary].filter(Boolean).join(' · '), { style: 'wrap line most summary' }),
    ],
  });
  const fields = table({
    label: 'Fields',
    key: (_, index) => index,
    empty: 'Choose a message to see its fields.',
    columns: [
      figure('Tag', 'tag'), text('Field', 'name', { tone: () => 'quiet' }),
      text('Value', field => field.meaning ? `${field.value} (${field.meaning})` : field.value, { style: 'mono wrap' }),
    ],
  });
  const verbs = Object.fromEntries(['Disconnect', 'Disable', 'Enable', 'Remove'].map(verb => [verb, button(verb, () => operate(verb))]));
  const terms = el('p', { class: 'note' });
  const notes = el('ul', { class: 'note', 'aria-label': 'What a stricter venue would refuse' });
  const numbers = el('fieldset', {}, form(
    [whole('Next in', 'nextInbound'), whole('Next out', 'nextOutbound'), submit('Set numbers', '', '')], setNumbers));
  const controls = panel('Session', [], terms, notes,
    forOperators(el('div', { class: 'buttons padded' }, Object.values(verbs))), forOperators(numbers));
  const decoded = panel('Fields', [], fields.root);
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

  function showFields(message) {
    setText(decoded.heading, message ? `${message.type.slice(0, 40)}${message.cut ? ' (only its start was kept)' : ''}` : 'Fields');
    fields.show(message?.fields ?? []);
  }

  function showLog() {
    const shown = log.filter(message => matches(search, message.direction, message.type, message.summary, message.reason));
    messages.show(shown, log.length ? 'No message matches the filter.' : 'No messages since the venue started.');
  }

  function focusMessages() {
    messages.root.focus();
    messages.pointAtFirst();
  }

  async function refresh() {
    list.show(await get('sessions'));
    list.pointAtFirst();
    const session = list.current();
    showControls(session);
    if (!session || keyOf(session) !== logged) {
      [log, logged] = [[], session && keyOf(session)];
      showFields();
    }

    if (session) {
      const after = log[0]?.number ?? 0;
      const news = await get(path`sessions/${session.compId}/messages`, { version: session.version, after });

      // Numbers that go back mean that the venue has restarted.
      log = trimmed([...news.toReversed(), ...(news[0]?.number <= after ? [] : log)], messages.current());
    }

    showLog();
  }

  return {
    root: view('sessions', panel('Sessions', [], list.root),
      panel('Messages', [quiet('newest first'), search], messages.root), stack('', controls, sending.root, faulty.root, decoded)),
    keys: [
      { key: '↑ ↓', does: 'choose' }, { key: 'm', does: 'messages', run: focusMessages },
      { key: 'f', does: 'filter', run: () => edit(search) },
    ],
    refresh,
  };
}

/** Market data must not push the orders out, and nothing may push out the message that is being read. */
function trimmed(log, read) {
  let [chatter, others] = [0, 0];
  return log.filter(message => (CHATTER.test(message.type) ? ++chatter <= MOST_CHATTER : ++others <= MOST_MESSAGES) || message === read);
}
