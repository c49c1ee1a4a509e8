// Everything on the page is made here, from elements and text nodes. No string is ever read as markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value != null && value !== false) node.setAttribute(name, value === true ? '' : value);
  }

  node.append(...children.flat().filter(child => child != null));
  return node;
}

export const el = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Leaves an unchanged text alone, so that a selection in it survives a refresh. */
export function setText(node, value) {
  const text = `${value ?? ''}`;
  if (node.textContent !== text) node.textContent = text;
}

export function edit(input) {
  input.focus();
  input.select();
}

export function panel(title, tools, ...body) {
  const heading = el('h2', {}, title);
  const root = el('section', { class: 'panel', 'aria-label': title }, el('div', { class: 'bar' }, heading, tools), ...body);
  return Object.assign(root, { heading });
}

export const quiet = text => el('span', { class: 'quiet' }, text);

export const view = (layout, ...parts) => el('div', { class: `view ${layout}` }, ...parts);

export const stack = (layout, ...parts) => el('div', { class: `stack ${layout}` }, ...parts);
