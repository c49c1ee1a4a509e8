// A form that sends one FIX session any message.
import { forOperators } from '../access.js';
import { path, post } from '../api.js';
import { el, panel, setText } from '../dom.js';
import { field, form, submit } from '../forms.js';

export default function send() {
  let session;
  const entry = form([
    field('Message', 'message', { required: true, class: 'wide', placeholder: 'News Headline=Hello | 33=1 | Text=a line' }),
    submit('Send', '', ''),
  ], async ({ message }) => {
    const { compId, version } = session;
    const { seqNum, loggedOn } = await post(path`sessions/${compId}/send`, { message }, { version });
    return loggedOn ? `Sent to ${compId} as number ${seqNum}.` : `Kept for ${compId} as number ${seqNum}.`;
  });
  const fields = el('fieldset', { disabled: true }, entry);
  const root = forOperators(panel('Send', [], fields));
  return {
    root,
    aimAt(chosen) {
      if (chosen?.compId !== session?.compId) setText(entry.outcome, '');
      session = chosen;
      fields.disabled = !session;
      setText(root.heading, session ? `Send · ${session.compId}` : 'Send');
    },
  };
}
