// The connections that the venue did not let in, which have no session to appear under.
import { get } from '../api.js';
import { panel, quiet } from '../dom.js';
import { lots } from '../format.js';
import { figure, sentence, table, text } from '../table.js';

export default function refusedLogons() {
  const list = table({
    label: 'Refused Logons',
    key: (_, index) => index,
    empty: 'No Logon has been refused since the venue started.',
    wraps: true,
    columns: [
      text('Last, UTC', refused => refused.time.slice(11, 19), { style: 'mono' }), text('SenderCompID', 'compId'),
      text('TargetCompID', 'targetCompId', { style: 'labelled' }), text('BeginString', 'beginString', { style: 'minor' }),
      text('From', 'address', { style: 'mono minor' }), figure('Tries', 'attempts', lots), sentence('Reason', 'reason', { tone: () => 'bad' }),
    ],
  });
  return {
    root: panel('Refused Logons', [quiet('newest first')], list.root),
    refresh: async () => list.show(await get('refused-logons')),
  };
}
