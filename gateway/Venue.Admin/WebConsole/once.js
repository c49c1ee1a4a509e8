// One gesture does one thing: the second click of a double click, and the repeats of a held key, reach no handler.
// The certifier's pages use this too.
const MOVES = /^(Arrow.*|Page.*|Tab|j|k)$/;

function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

addEventListener('click', event => {
  if (event.detail > 1 && event.target.closest('button:not([data-repeats])')) swallow(event);
}, { capture: true });

addEventListener('keydown', event => {
  const isTyping = event.target.matches('input, textarea') && event.key !== 'Enter';
  if (event.repeat && !isTyping && !MOVES.test(event.key)) swallow(event);
}, { capture: true });
