import { action, isOperator, link } from './api.js';
import { candidatePage } from './candidate.js';
import { el } from './dom.js';
import './once.js';
import { operatorPage } from './operator.js';

function signIn(refusal) {
  const token = el('input', { type: 'password', 'aria-label': 'Token', required: true });
  const submit = action(() => { location.hash = new URLSearchParams({ operator: token.value.trim() }); });
  return [
    el('h1', {}, 'FIX certification'),
    el('p', {}, 'A candidate opens the link that the operator sent. The operator gives the admin token.'),
    el('form', { submit }, token, el('button', {}, 'Sign in')),
    el('p', { class: 'wrong', role: 'alert' }, refusal),
  ];
}

function page() {
  if (!link.get(isOperator ? 'operator' : 'candidate')) return signIn();
  if (!isOperator) return candidatePage('candidate');
  return link.has('id') ? candidatePage(`api/v1/candidates/${encodeURIComponent(link.get('id'))}`) : operatorPage();
}

addEventListener('token-refused', () => document.querySelector('main').replaceChildren(...signIn('The certifier refused that token.')));
addEventListener('hashchange', () => location.reload());
document.querySelector('main').append(...page());
