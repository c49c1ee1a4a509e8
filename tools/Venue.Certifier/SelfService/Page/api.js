import { el, setText } from './dom.js';

export const link = new URLSearchParams(location.hash.slice(1));
export const isOperator = link.has('operator');

const token = link.get(isOperator ? 'operator' : 'candidate');
const trouble = document.getElementById('trouble');
let isSignedIn = true;
let refusal = '';
let refresh = () => {};

addEventListener('token-refused', () => { isSignedIn = false; });

function warn(words) {
  setText(trouble, words);
  trouble.hidden = !words;
}

export async function call(method, path, body) {
  const headers = { Authorization: `Bearer ${token}`, ...(body && { 'Content-Type': 'application/json' }) };
  const answer = await fetch(path, { method, headers, body: body && JSON.stringify(body) })
    .catch(() => { throw new Error('The certifier does not answer. This page keeps trying.'); });
  if (answer.status === 401) dispatchEvent(new Event('token-refused'));
  if (!answer.ok) throw new Error((await answer.json()).detail);
  return answer;
}

/** Shows the answer every half second, and at once after each action. */
export async function follow(path, show) {
  while (isSignedIn) {
    const next = new Promise(resolve => setTimeout(refresh = resolve, 500));
    try {
      show(await (await call('GET', path())).json());
      warn(refusal);
    } catch (error) {
      warn(isSignedIn ? error.message : '');
    }

    await next;
  }
}

export const action = act => async event => {
  event.preventDefault();
  refusal = await Promise.resolve(act()).then(() => '', error => error.message);
  refresh();
};

export const button = (label, act) => el('button', { type: 'button', click: action(act) }, label);

export const badge = (state, words = state) => el('span', { class: `badge ${state.replace(' ', '-')}` }, words);

/** Draws again only when the data has changed, so that focus and a selection survive a refresh. */
export function draw(node, data, parts) {
  const drawn = JSON.stringify(data);
  if (node.drawn !== drawn) node.replaceChildren(...parts().flat().filter(Boolean));
  node.drawn = drawn;
}
