import { action, badge, button, call, draw, follow, isOperator, link } from './api.js';
import { el, panel, quiet } from './dom.js';
import { messageList } from './messages.js';

const row = (...cells) => el('tr', {}, cells.map(cell => el('td', {}, cell)));

function connection({ connection: port, sessions }) {
  const passwordField = each => (each.version === 'FIX.4.2' ? 'RawData(96)' : 'Password(554)');
  const session = each => [
    `${each.compId}, ${each.version}${each.hasPassword ? `, with your password in ${passwordField(each)}` : ''} `,
    each.isLoggedOn ? badge('passed', 'logged on') : badge('away', 'not logged on'),
  ];
  return [
    row('Host and port', `${location.hostname}:${port.port}`),
    row('TLS', port.needsCertificate ? 'Yes, with your certificate' : port.usesTls ? 'Yes' : 'No'),
    row('BeginString', sessions[0].beginString),
    sessions[0].defaultApplVerId && row('DefaultApplVerID', `${sessions[0].defaultApplVerId}, in the Logon's field 1137`),
    row('TargetCompID', port.targetCompId),
    sessions.map(each => row(each.isDropCopy ? 'Drop copy' : 'SenderCompID', session(each))),
    row('MsgSeqNum', 'From 1 at first, and again after a reset or a restart of the certifier'),
  ];
}

function comparison(checks) {
  const head = el('tr', {}, ['Field', 'Expected', 'Received'].map(name => el('th', {}, name)));
  const rows = checks.map(check => Object.assign(row(check.name, check.expected, check.received), { className: check.isMet ? '' : 'wrong' }));
  return el('table', { class: 'fields' }, head, rows);
}

const attemptLine = attempt => el('p', { class: 'attempt' }, quiet(`Attempt ${attempt.number} `), badge(attempt.outcome), attempt.reason);

/** A row shows the attempt that counts and the latest, and keeps the others with its instructions. */
const isTelling = (attempt, { attempts }) =>
  attempt.number === attempts ? attempt.outcome !== 'passed' : attempt.counts && attempt.outcome !== 'passed';

/** The attempt that ended last, in any scenario. Its own outcome is shown, whatever the earlier ones were. */
const latestAttempt = scenarios => scenarios
  .flatMap(({ id, history }) => history.slice(-1).map(attempt => ({ id, ...attempt })))
  .sort((left, right) => Date.parse(left.time) - Date.parse(right.time)).at(-1);

function waiverTools(scenario, path) {
  if (scenario.waiver) return button('Withdraw the waiver', () => call('DELETE', `${path}/waiver`));
  if (['passed', 'waived', 'not applicable'].includes(scenario.state)) return null;

  const reason = el('input', { placeholder: 'The reason for a waiver', 'aria-label': 'Reason', required: true, maxlength: 500 });
  const submit = action(() => call('PUT', `${path}/waiver`, { reason: reason.value }));
  return el('form', { submit }, reason, el('button', {}, 'Waive'));
}

function scenarioParts(scenario, base, wasOpen) {
  const path = `${base}/scenarios/${scenario.id}`;
  const canStart = !['running', 'not applicable'].includes(scenario.state);
  const canSkip = !scenario.isSkipped && !['passed', 'waived', 'not applicable'].includes(scenario.state);
  return [
    badge(scenario.state),
    el('div', {},
      el('details', { open: wasOpen },
        el('summary', {}, el('b', {}, scenario.id), ` ${scenario.title}`),
        el('ol', {}, scenario.instructions.map(words => el('li', {}, words))),
        scenario.history.filter(attempt => !isTelling(attempt, scenario)).map(attemptLine),
        isOperator ? waiverTools(scenario, path) : null),
      scenario.waiver && el('p', {}, `Waived by the operator: ${scenario.waiver}`),
      scenario.attempts === 0 && scenario.reason ? el('p', {}, scenario.reason) : null,
      scenario.history.filter(attempt => isTelling(attempt, scenario)).map(attemptLine),
      scenario.isSkipped && scenario.state === 'failed' ? el('p', {}, quiet('Skipped for now. The failure stands.')) : null,
      scenario.comparison.length > 0 ? comparison(scenario.comparison) : null),
    el('div', { class: 'tools' },
      canStart ? button(scenario.attempts > 0 ? 'Retry' : 'Start', () => call('POST', `${path}/start`)) : null,
      canSkip ? button('Skip', () => call('POST', `${path}/skip`)) : null),
  ];
}

function scenarioList(base) {
  const [root, rows] = [el('div', { class: 'column' }), new Map()];
  function show(scenarios) {
    const ids = scenarios.map(scenario => scenario.id);
    draw(root, ids, () => [...Map.groupBy(scenarios, scenario => scenario.suite)].map(([suite, members]) => panel(
      suite,
      button('Run the rest', () => call('POST', `${base}/suites/${encodeURIComponent(suite)}/start`)),
      members.map(({ id }) => rows.set(id, el('div', { class: 'scenario', 'data-id': id })).get(id)))));
    for (const scenario of scenarios) {
      const node = rows.get(scenario.id);
      draw(node, scenario, () => scenarioParts(scenario, base, node.querySelector('details')?.open));
    }
  }

  return { root, show };
}

async function download(base, file) {
  const href = URL.createObjectURL(await (await call('GET', `${base}/${file}`)).blob());
  el('a', { href, download: file.replace('report', 'certification') }).click();
}

export function candidatePage(base) {
  const [title, now, details] = [el('h1'), el('div', { 'aria-live': 'polite' }), el('table', { class: 'facts' })];
  const [scenarios, messages] = [scenarioList(base), messageList()];
  const reset = () => confirm('Log out, and begin again with sequence numbers from 1? Results are kept.') && call('POST', `${base}/reset`);
  const page = el('div', { hidden: true },
    el('header', {}, title, el('div', { class: 'tools' },
      isOperator ? el('a', { href: `#${new URLSearchParams({ operator: link.get('operator') })}` }, 'All candidates') : null,
      button('Report', () => download(base, 'report.html')),
      button('JUnit XML', () => download(base, 'report.xml')))),
    el('div', { class: 'columns' }, scenarios.root, el('div', { class: 'column live' },
      panel('Now', button('Stop', () => call('POST', `${base}/stop`)), now),
      panel('Connection', button('Reset my venue', reset), details),
      messages.root)));

  follow(() => `${base}?after=${messages.last()}`, view => {
    const running = view.scenarios.find(scenario => scenario.state === 'running');
    const ended = running ? undefined : latestAttempt(view.scenarios);
    const count = state => view.scenarios.filter(scenario => scenario.state === state).length;
    const progress = `${count('passed')} of ${view.scenarios.length - count('not applicable')} passed, ${count('waived')} waived`;
    draw(title, [progress, view.isPass], () => [`FIX certification of ${view.name} `, quiet(progress), view.isPass && badge('passed', 'certified')]);
    draw(now, [running?.id, ended, view.instruction, view.notice], () => [
      ended && el('p', {}, `${ended.id}, attempt ${ended.number} `, badge(ended.outcome), ended.reason),
      el('p', { class: 'quiet' }, running ? `${running.id}: ${running.title}` : 'No scenario is running, so nothing that you send is graded.'),
      el('p', { class: 'instruction' }, running ? view.instruction ?? 'Wait for the venue.' : 'Start a scenario when you are ready.'),
      view.notice && el('p', { class: 'notice' }, view.notice),
    ]);
    draw(details, [view.connection, view.sessions], () => connection(view));
    scenarios.show(view.scenarios);
    messages.add(view.messages);
    page.hidden = false;
  });
  return [page];
}
