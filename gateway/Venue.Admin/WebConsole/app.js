// The frame: which view is on show, the one loop that refreshes it, and the state of the connection.
import { learnAccess } from './access.js';
import { Refusal, Unreachable, changeToken, decoded, get, hasToken, takeTokenFromLink } from './api.js';
import { el, setText } from './dom.js';
import { keepFilters, learnSimulatedTraders } from './filters.js';
import { bookLink, fullTime, readable, useZone } from './format.js';
import { act } from './forms.js';
import { focusFirstTable, useKeys } from './keys.js';
import { choose } from './navigation.js';
import './once.js';
import { PAGE, bookNamed } from './symbols.js';
import { forgetTicks } from './ticks.js';

const POLL_MS = 1000;

const byId = id => document.getElementById(id);
const tokenDialog = byId('token');
let shown, timer, zone;
let isPolling = false;
let isWantedAgain = false;
let isFrozen = false;
let isAccessKnown = false;

function route() {
  if (takeTokenFromLink()) isAccessKnown = false;
  forgetTicks();
  tokenDialog.close();
  byId('confirm').close();
  const [, name, subject] = location.hash.split('/').map(decoded);
  const chosen = choose(name);
  document.title = `${subject ?? chosen.title} · Venue`;
  isFrozen = false;
  shown = chosen.create(subject);
  keepFilters(shown.root);
  document.querySelector('main').replaceChildren(shown.root);
  document.querySelector('main').scrollTop = 0;
  useKeys(shown.keys);
  focusFirstTable();
  poll();
}

/** One round at a time, so that a slow venue is asked less often. A hidden tab asks nothing. */
async function poll({ isRoutine } = {}) {
  clearTimeout(timer);
  if (document.hidden || tokenDialog.open) return;
  if (!hasToken()) return askForToken('');
  isWantedAgain = isPolling && (isWantedAgain || !isRoutine);
  if (isPolling) return;

  isPolling = true;
  try {
    await refresh(isFrozen && isRoutine);
    report(isFrozen ? 'frozen' : 'live');
  } catch (error) {
    // A venue that comes back may have given the token another holder.
    if (error instanceof Unreachable) isAccessKnown = false;
    if (error.status === 401) askForToken('The venue refused that token. It may have been started with a new one.');
    else if (error instanceof Unreachable) report('disconnected', `${error.message} What you see is out of date. Trying again…`);
    else report(error instanceof Refusal ? 'live' : 'failed', error.message);
  }

  isPolling = false;
  timer = isWantedAgain ? setTimeout(poll) : setTimeout(poll, shown.everyMs ?? POLL_MS, { isRoutine: true });
}

async function refresh(isClockOnly) {
  if (!isAccessKnown) {
    forgetTicks();
    await Promise.all([learnAccess(), learnSimulatedTraders()]);
    isAccessKnown = true;
    useKeys(shown.keys);
  }

  const clock = await get('clock');
  if (zone !== clock.zone) useZone(zone = clock.zone);
  setText(byId('clock'), fullTime(clock.time));
  setText(byId('speed'), !clock.simulated ? '' : clock.speed === 0 ? 'simulated, stopped' : `simulated ×${clock.speed}`);
  if (!isClockOnly) await shown.refresh?.(Date.parse(clock.time), clock);
}

function report(link, trouble) {
  setText(byId('link'), link);
  setText(byId('trouble'), readable(trouble));
  byId('trouble').hidden = !trouble;
  document.body.classList.toggle('stale', link === 'no token' || Boolean(trouble));
  setText(byId('freeze'), isFrozen ? 'Unfreeze' : 'Freeze');
  document.body.classList.toggle('frozen', link === 'frozen');
}

function askForToken(why, { isByChoice } = {}) {
  if (!isByChoice) report('no token');
  setText(tokenDialog.querySelector('.bad'), why);
  tokenDialog.querySelector('[name=back]').hidden = !isByChoice;
  tokenDialog.setAttribute('closedby', isByChoice ? 'closerequest' : 'none');
  tokenDialog.showModal();
}

tokenDialog.addEventListener('submit', async event => {
  event.preventDefault();
  try {
    await changeToken(event.target.token.value.replace(/^.*#token=/, ''));
  } catch (error) {
    return setText(tokenDialog.querySelector('.bad'), error.status === 401 ? 'The venue refused that token.' : error.message);
  }

  isAccessKnown = false;
  event.target.reset();
  tokenDialog.close();
  focusFirstTable();
});

byId('go').addEventListener('submit', event => {
  event.preventDefault();
  const typed = event.target.symbol.value.trim();
  if (!typed) return;
  act(async () => {
    const symbol = await bookNamed(typed);
    const quote = (await get('quotes', { search: symbol, limit: PAGE })).find(({ product }) => product === symbol);
    location.hash = bookLink((quote ?? await get(`instruments/${encodeURIComponent(symbol)}`)).symbol);
    event.target.reset();
    focusFirstTable();
  });
});

byId('freeze').addEventListener('click', () => dispatchEvent(new Event('freeze-view')));
byId('who').querySelector('button').addEventListener('click', () => askForToken('', { isByChoice: true }));
tokenDialog.querySelector('[name=back]').addEventListener('click', () => tokenDialog.close());
document.addEventListener('visibilitychange', poll);
tokenDialog.addEventListener('close', poll);
addEventListener('refresh', poll);
addEventListener('freeze-view', () => {
  isFrozen = !isFrozen;
  poll({ isRoutine: true });
});
addEventListener('hashchange', route);
route();
