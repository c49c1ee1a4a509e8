// How to point a FIX client at this venue, with settings to copy.
import { get } from '../api.js';
import { el, panel, setText, stack, view } from '../dom.js';
import { ENGINES } from '../engines.js';
import { button, choice, field } from '../forms.js';
import refusedLogons from './refused-logons.js';

const USUAL_VERSION = 'FIX.4.4';
const EXAMPLE_SENDER = 'CLIENT1';
const FACTS = ['Host', 'Port', 'TargetCompID', 'SenderCompID', 'FIX versions', 'Password', 'TLS', 'Sequence numbers'];

/** Both ports listen on one address, so the name that reached the console reaches the FIX port too. */
const host = location.hostname.replace(/^\[|\]$/g, '');

const labelOf = logon => logon.senderCompId ? `${logon.senderCompId} (${logon.version})` : 'Any SenderCompID';

/** The line on the first page that says where the FIX port is. */
export function connectStrip() {
  const where = el('span');
  return {
    root: el('p', { class: 'panel strip' }, where, el('a', { href: '#/connect' }, 'Connect your FIX client →')),
    async refresh() {
      if (where.textContent) return;
      const { port, tls, dynamic, sessions } = await get('connection');
      const targets = new Set([dynamic, ...sessions].filter(Boolean).map(logon => logon.targetCompId));
      where.replaceChildren(
        `FIX${tls ? ' over TLS' : ''} is on `, el('code', {}, `${location.hostname}:${port}`),
        ...(targets.size === 1 ? [', with TargetCompID ', el('code', {}, ...targets)] : []),
        dynamic ? ' and any SenderCompID.' : ', for the listed sessions only.');
    },
  };
}

export default function connect() {
  let venue, offered;
  let logons = [];
  let sessions = [];
  const facts = new Map(FACTS.map(label => [label, el('dd')]));
  const chosen = el('form', { class: 'form', submit: event => event.preventDefault(), input: show },
    choice('Engine', 'engine', [...ENGINES.keys()]), choice('Session', 'session', []), choice('FIX version', 'version', []),
    field('SenderCompID', 'sender', { placeholder: EXAMPLE_SENDER, maxlength: 64 }));
  const settings = el('pre');
  const notes = el('p', { class: 'note' });
  const status = el('span');
  const refused = refusedLogons();
  const copier = button('Copy', copy);

  async function copy() {
    getSelection().selectAllChildren(settings);

    // A page that came over plain HTTP from another machine has no clipboard API.
    const isCopied = await navigator.clipboard?.writeText(settings.textContent).then(() => true, () => false)
      || document.execCommand('copy');
    return isCopied ? `Copied the settings for ${chosen.engine.value}.` : 'The settings are selected; copy them with your browser.';
  }

  function offer() {
    logons = [venue.dynamic, ...venue.sessions].filter(Boolean);
    const labels = logons.map(labelOf);
    if (labels.join() === offered) return;
    offered = labels.join();
    chosen.session.replaceChildren(...labels.map(label => el('option', { selected: label === chosen.session.value }, label)));
    chosen.session.parentNode.hidden = venue.sessions.length === 0;
    if (chosen.version.length > 0) return;
    chosen.version.append(...venue.versions.map(({ name }) => el('option', { selected: name === USUAL_VERSION }, name)));
  }

  function show() {
    const logon = logons[chosen.session.selectedIndex];
    if (!logon) return;
    const client = {
      ...venue, ...logon, host, senderCompId: logon.senderCompId ?? (chosen.sender.value.trim() || EXAMPLE_SENDER),
      resetOnLogon: logon.resetOnLogon || venue.temporary,
      version: venue.versions.find(({ name }) => name === (logon.version ?? chosen.version.value)),
    };
    const engine = ENGINES.get(chosen.engine.value);
    chosen.sender.parentNode.hidden = chosen.version.parentNode.hidden = Boolean(logon.senderCompId);
    setText(settings, engine.settings(client));
    setText(notes, [...engine.notes(client), ...commonNotes(client)].filter(Boolean).join(' '));
    notes.hidden = !notes.textContent;
    factsOf(client, logon).forEach((text, index) => setText(facts.get(FACTS[index]), text));

    const isOn = sessions.some(({ compId, status: state }) => compId === client.senderCompId && state === 'logged-on');
    setText(status, `${client.senderCompId} is ${isOn ? 'logged on' : 'not logged on'}.`);
    status.className = `dot ${isOn ? 'logged-on' : 'quiet'}`;
  }

  return {
    root: view('connect',
      stack('fitted',
        panel('Connection', [], el('dl', { class: 'facts' }, [...facts].flatMap(([label, value]) => [el('dt', {}, label), value])),
          el('p', { class: 'note' }, 'If Docker or a proxy maps the port, use the port that it publishes.')),
        panel('Your client', [], el('p', { class: 'note' }, status),
          el('p', { class: 'note' }, el('a', { href: '#/sessions' }, 'Sessions'),
            ' shows each client\'s messages, and the reason for any reject.'))),
      panel('Settings', [copier], chosen, settings, notes), refused.root),
    keys: [{ key: 'e', does: 'engine', run: () => chosen.engine.focus() }, { key: 'c', does: 'copy', run: () => copier.click() }],
    everyMs: 2000,
    async refresh() {
      [venue, sessions] = await Promise.all([get('connection'), get('sessions'), refused.refresh()]);
      offer();
      show();
    },
  };
}

/** In the order of FACTS. */
const factsOf = (client, logon) => [
  client.host,
  client.port,
  client.anyTargetCompId ? `${client.targetCompId}, or any other name` : client.targetCompId,
  logon.senderCompId ? `${logon.senderCompId}${logon.role === 'trading' ? '' : `, a ${logon.role} session`}` : 'Any name that you choose',
  logon.version ?? client.versions.map(({ name }) => name).join(', '),
  client.hasPassword ? 'Required; ask the venue\'s operator for it' : 'None',
  client.clientCertificate ? 'Required, with a client certificate' : client.tls ? 'Required' : 'Off',
  logon.resetOnLogon ? 'Reset on every Logon' : client.sequenceReset ? `Reset ${client.sequenceReset}`
    : client.temporary ? 'Kept until the venue stops' : 'Kept between logons',
];

const commonNotes = ({ hasPassword, version, tls, clientCertificate, temporary }) => [
  temporary && 'This venue forgets its sequence numbers when it stops, so these settings reset them at each Logon.',
  hasPassword && `Your code must put the password in the Logon's ${version.name === 'FIX.4.2' ? 'RawData(96)' : 'Password(554)'}.`,
  tls && 'The file venue.crt is the certificate of the venue, or of the authority that signed it.',
  clientCertificate && 'The files named client hold your own certificate and key.',
];
