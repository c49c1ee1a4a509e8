// What a liquidity switch would do, and what the past ones did. Nothing here changes the venue.
import { forOperators, viewerNote } from '../access.js';
import { get, post } from '../api.js';
import { edit, panel, quiet, setText, view } from '../dom.js';
import { lots, signTone } from '../format.js';
import { field, form, submit } from '../forms.js';
import { productNamed } from '../symbols.js';
import { figure, table, text } from '../table.js';

const EXAMPLE = '2026-03=6512.5:2987.25';

function fairValue(typed) {
  const [, month, from, to] = /^(\d{4}-\d\d)=(\d+(?:\.\d+)?):(\d+(?:\.\d+)?)$/.exec(typed) ?? [];
  if (!month) throw new Error(`Write each month as MONTH=OLD:NEW, such as ${EXAMPLE}, with spaces between months.`);
  return { month, from, to };
}

const signed = (title, name) => figure(title, name, lots, { tone: row => signTone(row[name]) });

export default function switching() {
  const months = table({
    label: 'Months',
    key: row => row.from,
    wraps: true,
    columns: [
      text('From', 'from'), text('To', 'to'), figure('Old fair value', 'fromFairValue'), figure('New fair value', 'toFairValue'),
      figure('Ratio', 'ratio'), signed('Left with the exchange', 'exchangeQuantity'),
    ],
  });
  const lines = table({
    label: 'Accounts',
    key: (_, index) => index,
    wraps: true,
    columns: [
      text('Firm', 'firm'), text('Account', 'account'), text('Sub-account', 'subAccount'), text('From', 'from'),
      signed('Old lots', 'fromQuantity'), text('To', 'to'), signed('New lots', 'toQuantity'), figure('Delta difference', 'deltaDifference'),
    ],
  });
  const past = table({
    label: 'Past switches',
    key: (_, index) => index,
    empty: 'No switch has been made.',
    opensOnClick: true,
    onOpen: show,
    columns: [
      text('Cleared on', 'clearingDate', { style: 'mono' }), text('From', 'from'), text('To', 'to'),
      figure('Months', made => made.months.length), figure('Accounts', made => made.lines.length),
    ],
  });
  const report = panel('Months', [], months.root);
  const entry = form([
    field('From product', 'from', { required: true, placeholder: 'e.g. ID' }),
    field('To product', 'to', { required: true, placeholder: 'e.g. FID' }),
    field('Fair values, MONTH=OLD:NEW …', 'values', { placeholder: `e.g. ${EXAMPLE}`, class: 'long' }), submit('Dry run'),
  ], async ({ from, to, values }) => {
    show();
    const fairValues = values?.split(/\s+/).map(fairValue) ?? [];
    const plan = await post('switches', { from: await productNamed(from), to: await productNamed(to), fairValues, dryRun: true });
    show(plan);
    return `Nothing was changed. It would clear on ${plan.clearingDate}.${plan.notYet ? ` Not yet possible: ${plan.notYet}` : ''}`;
  });

  function show(plan) {
    const empty = plan ? 'There are no positions to move.' : 'Make a dry run, or choose a past switch.';
    setText(report.heading, plan ? `Months · ${plan.from} to ${plan.to}, ${plan.dryRun ? 'a dry run' : `made for ${plan.clearingDate}`}` : 'Months');
    months.show(plan?.months ?? [], empty);
    lines.show(plan?.lines ?? [], empty);
  }

  show();
  return {
    root: view('switch', panel('Liquidity switch', [quiet('a dry run only; venue ctl switch makes the real one')],
      forOperators(entry), viewerNote('A dry run needs an operator\'s token.')),
      panel('Past switches', [], past.root), report, panel('Accounts', [], lines.root)),
    keys: [{ key: 'e', does: 'edit', acts: true, run: () => edit(entry.from) }],
    everyMs: 5000,
    refresh: async () => past.show(await get('switches')),
  };
}
