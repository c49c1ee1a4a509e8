// The page of venue proxy: the clients that pass through it, their messages, and the grader's findings.
import { get, path, Refusal, takeTokenFromLink } from './api.js';
import { panel, setText, stack, view } from './dom.js';
import { figure, state, table, text } from './table.js';
import faults from './views/faults.js';
import messageLog from './views/messages.js';

const POLL_MS = 500;

const trouble = document.getElementById('trouble');
const list = table({
  label: 'Sessions',
  key: session => session.compId,
  empty: 'No client has connected yet.',
  columns: [text('SenderCompID', 'compId'), state('Status', 'status')],
});
const findings = table({
  label: 'Findings',
  key: finding => finding.title,
  empty: 'Neither side has broken a rule so far.',
  rowStyle: () => 'bad',
  wraps: true,
  columns: [
    figure('Times', 'count'),
    text('Finding', finding => `${finding.title}. First at ${finding.place}: ${finding.text}`, { style: 'wrap most' }),
  ],
});
const log = messageLog((after, compId) => get(path`sessions/${compId}/messages`, { after }), 'No messages yet.');
const faulty = faults();

async function refresh() {
  try {
    list.show(await get('sessions'));
    list.pointAtFirst();
    const session = list.current();
    faulty.aimAt(session?.status === 'logged-on' ? session : undefined);
    findings.show(await get('findings'));
    await log.refresh(session?.compId);
    trouble.hidden = true;
  } catch (error) {
    setText(trouble, error instanceof Refusal ? 'Open the link that the proxy printed when it started.' : 'The proxy does not answer.');
    trouble.hidden = false;
  }

  setTimeout(refresh, POLL_MS);
}

takeTokenFromLink();
document.querySelector('main').replaceChildren(view('sessions',
  panel('Sessions', [], list.root), log.root, stack('', panel('Findings', [], findings.root), faulty.root, log.fields)));
refresh();
