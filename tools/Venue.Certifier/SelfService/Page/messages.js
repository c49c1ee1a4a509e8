import { el, panel, quiet } from './dom.js';

const mostShown = 200;
const envelope = /\((8|9|10|35|49|52|56)\)$/;

function entry(message) {
  const client = message.isDropCopy ? 'drop copy' : 'you';
  const gist = message.fields.filter(field => !envelope.test(field.name))
    .map(field => `${field.name.replace(/^(\w+)\(\d+\)$/, '$1')}=${field.value}`).join('  ');
  return el('details', { class: message.isFromClient ? 'sent' : 'received' },
    el('summary', {},
      quiet(`${message.time} ${message.isFromClient ? `${client} → venue` : `venue → ${client}`} `), el('b', {}, message.name), ` ${gist}`),
    el('table', { class: 'fields' }, message.fields.map(field => el('tr', {}, el('td', {}, field.name), el('td', {}, field.value)))));
}

export function messageList() {
  const list = el('div', { class: 'messages' });
  let last = 0;
  function add(messages) {
    for (const message of messages) {
      list.prepend(entry(message));
      last = message.number;
    }

    while (list.children.length > mostShown) list.lastChild.remove();
  }

  return { root: panel('Messages', quiet('The newest is first. Times are in UTC.'), list), add, last: () => last };
}
