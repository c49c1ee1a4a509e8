// The rules for scripted answers, in the order in which they are tried.
import { get } from '../api.js';
import { panel, quiet } from '../dom.js';
import { lots } from '../format.js';
import { figure, table, text } from '../table.js';

const conditions = rule => [
  rule.on, ...Object.entries(rule.when ?? {}).map(([field, values]) => `${field} ${[values].flat().join(' or ')}`),
  rule.chance != null && `chance ${rule.chance}`,
].filter(Boolean).join(', ');

export default function rules() {
  const list = table({
    label: 'Rules',
    key: (_, index) => index,
    empty: 'No rules, so every order goes to the book. Load some with venue ctl rules.',
    rowStyle: rule => rule.times != null && rule.hits >= rule.times ? 'first quiet' : 'first',
    columns: [
      figure('Hits', rule => rule.times == null ? lots(rule.hits) : `${lots(rule.hits)}/${lots(rule.times)}`, String),
      text('Name', 'name', { style: 'wrap' }), text('Matches', conditions, { style: 'wrap' }),
      text('Steps', rule => rule.steps.join('; '), { style: 'wrap' }),
    ],
  });
  return { root: panel('Rules', [quiet('the first match applies')], list.root), refresh: async () => list.show(await get('rules')) };
}
