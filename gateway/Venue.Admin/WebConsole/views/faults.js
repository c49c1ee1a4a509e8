// Buttons that do a fault to one FIX session.
import { forOperators } from '../access.js';
import { path, post } from '../api.js';
import { el, panel, quiet, setText } from '../dom.js';
import { decimal, form, submit, whole } from '../forms.js';

const KINDS = {
  Gap: 'Skips that many sequence numbers',
  Drop: 'Numbers and stores the next messages, but does not send them',
  Duplicate: 'Sends the next messages twice',
  Garble: 'Gives the next messages a wrong CheckSum',
  Delay: 'Holds everything back for that many seconds',
  Silence: 'Sends nothing for that many seconds, not even heartbeats',
  Disconnect: 'Cuts the connection with no Logout',
};

export default function faults() {
  let session;
  const buttons = Object.entries(KINDS).map(([kind, title]) => Object.assign(submit(kind, kind.toLowerCase(), ''), { title }));
  const entry = form([
    whole('Messages', 'messages', { required: true, value: 1 }), decimal('Seconds', 'seconds', { required: true, value: 5 }),
    el('div', { class: 'buttons' }, buttons),
  ], async (measures, kind) => {
    const { compId, version } = session;
    const { messages, seconds } = await post(path`sessions/${compId}/faults`, { kind, ...measures }, { version });
    return `${compId}: ${kind}${messages ? `, messages: ${messages}` : seconds ? `, seconds: ${seconds}` : ''}.`;
  });

  // Enter in a field would press the first button, and so do a fault that nobody chose.
  entry.addEventListener('keydown', event => event.key === 'Enter' && event.target.matches('input') && event.preventDefault());
  const fields = el('fieldset', { disabled: true }, entry);
  const note = quiet('needs a logged-on session');
  const root = forOperators(panel('Faults', [note], fields));
  return {
    root,
    aimAt(chosen) {
      if (chosen && chosen.compId !== session?.compId) setText(entry.outcome, '');
      session = chosen;
      note.hidden = Boolean(session);
      fields.disabled = !session;
      setText(root.heading, session ? `Faults · ${session.compId}` : 'Faults');
    },
  };
}
