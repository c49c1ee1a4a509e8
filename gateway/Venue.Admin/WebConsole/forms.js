// Forms, confirmations and the outcome of what the operator does. A form is built once, and no refresh touches it.
import { el, setText } from './dom.js';
import { readable } from './format.js';

const NOTICE_MS = 10000;
const DECIMAL = { pattern: '-?[0-9]+(\\.[0-9]+)?', title: 'A number such as 100.25', inputmode: 'decimal' };
const WHOLE = { pattern: '[0-9]+', title: 'A whole number', inputmode: 'numeric' };
let noticeTimer;

export const refreshNow = () => dispatchEvent(new Event('refresh'));

export const field = (label, name, more) =>
  el('label', {}, label, el('input', { name, autocomplete: 'off', spellcheck: 'false', ...more }));

// Numbers go to the venue as the text that was typed, so a price is never rounded on its way.
export const decimal = (label, name, more) => field(label, name, { ...DECIMAL, ...more });

export const whole = (label, name, more) => field(label, name, { ...WHOLE, ...more });

export const choice = (label, name, options) => el('label', {}, label, el('select', { name, 'aria-label': label },
  options.map(option => [option].flat()).map(([value, words]) => el('option', { value }, words ?? value))));

/** A choice that goes back to its first option after each attempt, so that it is never left on for the next. */
export function forOneUse(label) {
  label.classList.add('one-use');
  return label;
}

export const submit = (label, value, style = 'primary') => el('button', { value, class: style }, label);

export const button = (label, run) => el('button', { type: 'button', click: () => act(run) }, label);

export const filter = (label, changed = refreshNow) =>
  el('input', { type: 'search', 'aria-label': label, placeholder: label, spellcheck: 'false', input: changed });

export const matches = (input, ...texts) => texts.join(' ').toLowerCase().includes(input.value.trim().toLowerCase());

/** Runs with the form's values, blank ones null, and the pressed button's value. What it returns or throws is shown. */
export function form(parts, run) {
  const outcome = el('output');
  let isBusy = false;
  const root = el('form', {
    class: 'form',
    async submit(event) {
      event.preventDefault();
      if (isBusy) return;
      isBusy = true;
      const values = Object.fromEntries([...new FormData(root)].map(([name, value]) => [name, value.trim() || null]));
      await attempt(() => run(values, event.submitter?.value), outcome);
      for (const select of root.querySelectorAll('.one-use select')) select.selectedIndex = 0;
      isBusy = false;
    },
  }, parts, outcome);
  return Object.assign(root, { outcome });
}

/** Keeps a form's last answer true as the thing that it tells of changes. A refusal stays until the next attempt. */
export function restate({ outcome }, text) {
  if (outcome.className !== 'bad') setText(outcome, text);
}

/** Runs something that has no form of its own, and shows its outcome in the footer. */
export async function act(run) {
  const notice = document.getElementById('notice');
  await attempt(run, notice);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => setText(notice, ''), NOTICE_MS);
}

async function attempt(run, outcome) {
  try {
    setText(outcome, readable(await run()));
    outcome.className = '';
  } catch (error) {
    setText(outcome, readable(error.message));
    outcome.className = 'bad';
  }

  refreshNow();
}

/** The focus starts on the way back, so that a stray Enter destroys nothing. */
export function confirmed(question, consequence, verb) {
  const dialog = document.getElementById('confirm');
  setText(dialog.querySelector('h2'), question);
  setText(dialog.querySelector('p'), consequence);
  setText(dialog.querySelector('.danger'), verb);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(answer => dialog.addEventListener('close', () => answer(dialog.returnValue === 'yes'), { once: true }));
}
