// The price chart and the auction's curves, drawn in SVG at the size of their box.
import { decimalsOf } from './decimals.js';
import { el, svg } from './dom.js';
import { clockTime, lots, price } from './format.js';

const MARGIN = { left: 14, right: 72, top: 16, bottom: 24 };
const MINUTE_MS = 60000;
const TIME_STEPS_MS = [15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 86400].map(seconds => seconds * 1000);

export const chartBox = () => el('div', { class: 'chart' });

export function drawPrices(box, points, now, tick, empty) {
  if (points.length === 0) return box.replaceChildren(el('p', { class: 'empty' }, empty));
  const trades = points.map(point => [Date.parse(point.time), point.price]);
  const [lastTime, last] = trades.at(-1);
  const end = Math.max(now, lastTime);
  const start = Math.min(trades[0][0], end - MINUTE_MS);
  const [low, high] = padded(trades.map(([, value]) => value), tick);
  const plot = frame(box, [start, end], [low, high]);
  const timeStep = TIME_STEPS_MS.find(step => (end - start) / step < box.clientWidth / 100) ?? end - start;
  plot.show(`Traded prices, last ${price(last, tick)}`,
    plot.rows(marks(low, high, tick, box.clientHeight / 45), value => price(value, tick)),
    plot.columns(multiples(start, end, timeStep), clockTime),
    svg('path', { class: 'traded', d: plot.steps([...trades, [end, last]]) }),
    svg('circle', { class: 'traded', cx: plot.x(lastTime), cy: plot.y(last), r: 3 }));
}

export function drawCurves(box, { demand, supply, indicative }, tick) {
  const points = [...demand, ...supply, ...(indicative ? [indicative] : [])];
  if (points.length === 0) return box.replaceChildren(el('p', { class: 'empty' }, 'No orders have been collected yet.'));
  const [low, high] = padded(points.map(point => point.price), tick);
  const most = Math.max(...points.map(point => point.quantity)) * 1.12;
  const plot = frame(box, [low, high], [0, most]);
  plot.show('Demand and supply by price',
    plot.rows(marks(0, most, 1, box.clientHeight / 45), lots),
    plot.columns(marks(low, high, tick, box.clientWidth / 90), value => price(value, tick)),
    curve(demand, low, 'buy'), curve(supply, high, 'sell'), indicative && crossing());

  function curve(levels, edge, side) {
    if (levels.length === 0) return null;
    const line = plot.steps([[levels[0].price, 0], ...levels.map(level => [level.price, level.quantity]), [edge, levels.at(-1).quantity]]);
    return svg('g', { class: side }, svg('path', { class: 'area', d: `${line}V${plot.y(0)}Z` }), svg('path', { d: line }));
  }

  function crossing() {
    const [x, y] = [plot.x(indicative.price), plot.y(indicative.quantity)];
    const isLeft = x < box.clientWidth / 2;
    return svg('g', { class: 'auction' },
      svg('path', { class: 'dashed', d: `M${x},${MARGIN.top}V${plot.y(0)}` }),
      svg('circle', { cx: x, cy: y, r: 4 }),
      svg('text', { x: x + (isLeft ? 8 : -8), y: MARGIN.top + 6, 'text-anchor': isLeft ? 'start' : 'end' },
        `indicative ${lots(indicative.quantity)} @ ${price(indicative.price, tick)}`));
  }
}

function frame(box, [left, right], [bottom, top]) {
  const [width, height] = [box.clientWidth - MARGIN.right, box.clientHeight - MARGIN.bottom];
  const x = value => Math.round(MARGIN.left + (value - left) / (right - left) * (width - MARGIN.left)) + 0.5;
  const y = value => Math.round(height - (value - bottom) / (top - bottom) * (height - MARGIN.top)) + 0.5;
  return {
    x,
    y,
    steps: ([first, ...rest]) => `M${x(first[0])},${y(first[1])}${rest.map(([across, up]) => `H${x(across)}V${y(up)}`).join('')}`,
    rows: (values, write) => values.flatMap(value => [
      svg('path', { class: 'grid', d: `M${MARGIN.left},${y(value)}H${width}` }),
      svg('text', { class: 'quiet', x: width + 8, y: y(value) + 4 }, write(value))]),
    columns: (values, write) => values.filter(value => x(value) > 30).map(value =>
      svg('text', { class: 'quiet', x: x(value), y: height + 16, 'text-anchor': 'middle' }, write(value))),
    show: (label, ...parts) => box.replaceChildren(
      svg('svg', { role: 'img', 'aria-label': label, viewBox: `0 0 ${box.clientWidth} ${box.clientHeight}` }, ...parts)),
  };
}

function padded(values, tick) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(tick, (high - low) * 0.08);
  return [low - room, high + room];
}

/** At most so many round values between two ends, each a whole number of ticks. */
function marks(low, high, tick, most) {
  const least = Math.max(1, (high - low) / tick / Math.max(2, most));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].find(times => times * power >= least) * power * tick;
  return multiples(low, high, step).map(value => Number(value.toFixed(decimalsOf(tick))));
}

function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step);
}
