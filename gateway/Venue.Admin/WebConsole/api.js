// Calls to the venue. The token lives as long as the tab, and never stays in the address bar.
import { parseExactly } from './decimals.js';

const TOKEN = 'venue-token';
const PATIENCE_MS = 20000;

/** The venue answered, and said no. */
export class Refusal extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export class Unreachable extends Error {}

/** The venue words its refusals for the API and the command line. These put them in the console's terms. */
const WORDING = [
  [/use --force \(force in the API\)/, 'choose force under "Beyond the limits"'],
  [/^The (?:body has a value of the wrong kind for|parameter) (\w+).*openapi.*/, 'The $1 is not valid; correct it.'],
  [/; \/openapi\/v1\.json [^.]*/, ''],
  [/; `venue ctl [^`]*` lists [^.]*/, ''],
];

const reworded = detail => WORDING.reduce((text, [theirs, ours]) => text.replace(theirs, ours), detail ?? '');

export const hasToken = () => Boolean(sessionStorage.getItem(TOKEN));

// A header cannot carry other characters, and such a token is as wrong as any other.
const sendable = token => token.trim().replace(/[^ -~]/g, '?');

/** The token in use stays until the venue has accepted the new one. */
export async function changeToken(token) {
  await call('GET', 'access', {}, undefined, 'json', sendable(token));
  sessionStorage.setItem(TOKEN, sendable(token));
}

/** Tells whether the link had one. */
export function takeTokenFromLink() {
  const given = /^#token=(.*)$/.exec(location.hash);
  if (!given) return false;
  sessionStorage.setItem(TOKEN, sendable(decoded(given[1])));
  history.replaceState(null, '', location.pathname);
  return true;
}

export function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A template tag that keeps each value within its own segment of a path. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

export const get = (route, query) => call('GET', route, query, undefined, 'json');

export const post = (route, body = {}, query = {}) => call('POST', route, query, JSON.stringify(body), 'json');

export async function download(route, query) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await call('GET', route, { ...query, format: 'csv' }, undefined, 'blob'));
  link.download = `${route}.csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}

async function call(method, route, query = {}, body, form, token = sessionStorage.getItem(TOKEN)) {
  const given = new URLSearchParams(
    Object.entries(query).flatMap(([name, values]) => [values].flat().filter(Boolean).map(value => [name, value])));
  const headers = { Authorization: `Bearer ${token}`, ...(body && { 'Content-Type': 'application/json' }) };
  const isPoll = method === 'GET' && form === 'json';
  let response, answer;
  try {
    const signal = isPoll ? AbortSignal.timeout(PATIENCE_MS) : null;
    response = await fetch(`api/v1/${route}${given.size > 0 ? '?' : ''}${given}`, { method, headers, body, signal });
    answer = response.ok && form === 'blob' ? await response.blob() : parseExactly(await response.text());
  } catch {
    throw new Unreachable(method === 'GET'
      ? 'The venue does not answer.'
      : 'The venue did not answer. Check whether this took effect before you repeat it.');
  }

  if (response.ok) return answer;
  throw response.status === 503 ? new Unreachable(answer.detail) : new Refusal(response.status, reworded(answer.detail));
}
