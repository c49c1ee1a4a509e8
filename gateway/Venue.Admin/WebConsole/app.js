// The frame: which view is on show, the one loop that refreshes it, and the state of the connection.
import { Refusal, Unreachable, decoded, get, hasToken, setToken, takeTokenFromLink } from './api.js';
import { el, setText } from './dom.js';
import { bookLink, fullTime, useZone } from './format.js';
import { act } from './forms.js';
import { focusFirstTable, useKeys } from './keys.js';
import { PAGE, bookNamed } from './symbols.js';
import book from './views/book.js';
import controls from './views/controls.js';
import markets from './views/markets.js';
import matrix from './views/matrix.js';
import orders from './views/orders.js';
import positions from './views/positions.js';
import sessions from './views/sessions.js';
import settlements from './views/settlements.js';
import switching from './views/switch.js';
import totalReturn from './views/total-return.js';
import trades from './views/trades.js';

const POLL_MS = 1000;
const VIEWS = new Map([
  ['Markets', markets], ['Book', book], ['Sessions', sessions], ['Trades', trades], ['Positions', positions],
  ['Settlements', settlements], ['TRF', totalReturn], ['Switch', switching], ['Controls', controls], ['Orders', orders],
].map(([title, create], index) => [title.toLowerCase(), {
  title, create, tab: el('a', { href: `#/${title.toLowerCase()}` }, el('kbd', {}, `${(index + 1) % 10}`), title),
}]));

// It shows one product, so it is reached from that product and has no tab of its own.
VIEWS.set('matrix', { ...VIEWS.get('markets'), title: 'Matrix', create: matrix });

const byId = id => document.getElementById(id);
const tokenDialog = byId('token');
let shown, timer, zone;
let isPolling = false;
let isWantedAgain = false;
let isHeld = false;

function route() {
  takeTokenFromLink();
  tokenDialog.close();
  byId('confirm').close();
  const [, name, subject] = location.hash.split('/').map(decoded);
  const chosen = VIEWS.get(name) ?? VIEWS.get('markets');
  for (const { tab } of VIEWS.values()) tab.ariaCurrent = tab === chosen.tab ? 'page' : null;
  document.title = `${subject ?? chosen.title} · Venue`;
  isHeld = false;
  shown = chosen.create(subject);
  document.querySelector('main').replaceChildren(shown.root);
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
    await refresh(isHeld && isRoutine);
    report(isHeld ? 'held' : 'live');
  } catch (error) {
    if (error.status === 401) askForToken('The venue refused that token. It may have been started with a new one.');
    else if (error instanceof Unreachable) report('disconnected', `${error.message} What you see is out of date. Trying again…`);
    else report(error instanceof Refusal ? 'live' : 'failed', error.message);
  }

  isPolling = false;
  timer = isWantedAgain ? setTimeout(poll) : setTimeout(poll, shown.everyMs ?? POLL_MS, { isRoutine: true });
}

async function refresh(isClockOnly) {
  if (!zone) useZone(zone = commonestZone(await get('timelines', { limit: PAGE })));
  const clock = await get('clock');
  setText(byId('clock'), fullTime(clock.time));
  setText(byId('speed'), !clock.simulated ? '' : clock.speed === 0 ? 'simulated, stopped' : `simulated ×${clock.speed}`);
  if (!isClockOnly) await shown.refresh?.(Date.parse(clock.time), clock);
}

const commonestZone = timelines =>
  [...Map.groupBy(timelines, day => day.zone)].sort(([, left], [, right]) => right.length - left.length)[0]?.[0] ?? 'UTC';

function report(link, trouble) {
  setText(byId('link'), link);
  setText(byId('trouble'), trouble);
  byId('trouble').hidden = !trouble;
  document.body.classList.toggle('stale', link === 'no token' || Boolean(trouble));
  document.body.classList.toggle('held', link === 'held');
}

function askForToken(why) {
  report('no token');
  setText(tokenDialog.querySelector('.bad'), why);
  tokenDialog.showModal();
}

tokenDialog.addEventListener('submit', event => {
  event.preventDefault();
  setToken(event.target.token.value.replace(/^.*#token=/, ''));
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

document.querySelector('nav').append(...new Set([...VIEWS.values()].map(({ tab }) => tab)));
document.addEventListener('visibilitychange', poll);
tokenDialog.addEventListener('close', poll);
addEventListener('refresh', poll);
addEventListener('hold', () => {
  isHeld = !isHeld;
  poll({ isRoutine: true });
});
addEventListener('hashchange', route);
route();
