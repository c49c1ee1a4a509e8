// A log of FIX messages, newest first, and the chosen message's fields.
import { edit, panel, quiet, setText } from '../dom.js';
import { filter, matches } from '../forms.js';
import { figure, table, text } from '../table.js';

const MOST_MESSAGES = 300;
const MOST_CHATTER = 40;
const CHATTER = /^(Heartbeat|MarketDataSnapshot|MarketDataIncremental|SecurityStatus$)/;

const summaryOf = ({ garbled, resent, reason, summary }) =>
  [garbled && `Garbled, so it is ignored: ${garbled}`, resent && 'Resent', reason, summary].filter(Boolean).join(' · ');

/**
 * `fetchMessages(after, subject)` gives the messages whose number is higher, oldest first, in the form of
 * GET sessions/{compId}/messages. The subject is whatever was given to `refresh`, such as a session.
 */
export default function messageLog(fetchMessages, empty = 'No messages since the venue started.') {
  let log = [];
  let logged;
  const search = filter('Filter', showLog);
  const messages = table({
    label: 'Messages',
    key: message => `${logged} ${message.run} ${message.number}`,
    rowStyle: message => message.reason || message.garbled ? 'bad' : message.resent || CHATTER.test(message.type) ? 'quiet' : '',
    wraps: true,
    onCursor: showFields,
    columns: [
      text('Sent, UTC', message => message.sendingTime?.slice(9, 21), { style: 'mono' }),
      text('', message => message.direction === 'in' ? '→ in' : '← out'),
      figure('Seq', message => message.seqNum?.slice(0, 12) ?? '', String),
      text('Type', message => message.type.slice(0, 40)),
      text('Summary', summaryOf, { style: 'wrap line most summary' }),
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
  const decoded = panel('Fields', [], fields.root);

  function showFields(message) {
    setText(decoded.heading, message ? `${message.type.slice(0, 40)}${message.cut ? ' (only its start was kept)' : ''}` : 'Fields');
    fields.show(message?.fields ?? []);
  }

  function showLog() {
    const shown = log.filter(message => matches(search, message.direction, message.type, summaryOf(message)));
    messages.show(shown, log.length ? 'No message matches the filter.' : empty);
  }

  function focus() {
    messages.root.focus();
    messages.pointAtFirst();
  }

  /** The log starts afresh when the subject changes, and is empty without one. */
  async function refresh(subject) {
    if (JSON.stringify(subject) !== logged) clear();
    logged = JSON.stringify(subject);
    if (subject) {
      const news = await fetchNews(subject);
      log = trimmed([...news.toReversed(), ...log], messages.current());
    }

    showLog();
  }

  /** The latest message is asked for again: if none of its run comes back, the venue has restarted. */
  async function fetchNews(subject) {
    const [latest] = log;
    const news = await fetchMessages(latest ? latest.number - 1 : 0, subject);
    if (!latest) return news;
    if (news.length > 0 && news[0].run === latest.run) return news.filter(message => message.number > latest.number);

    clear();
    return fetchMessages(0, subject);
  }

  function clear() {
    log = [];
    showFields();
  }

  return {
    root: panel('Messages', [quiet('newest first'), search], messages.root),
    fields: decoded,
    keys: [{ key: 'm', does: 'messages', run: focus }, { key: 'f', does: 'filter', run: () => edit(search) }],
    focus,
    refresh,
  };
}

/** Market data must not push the orders out, and nothing may push out the message that is being read. */
function trimmed(log, read) {
  let [chatter, others] = [0, 0];
  return log.filter(message => (CHATTER.test(message.type) ? ++chatter <= MOST_CHATTER : ++others <= MOST_MESSAGES) || message === read);
}
