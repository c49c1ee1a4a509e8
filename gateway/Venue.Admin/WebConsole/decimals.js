// Numbers as the venue wrote them. A price may have more digits than a double holds.
const SAFE_DIGITS = 15;
const MOST_DECIMALS = 8;
const FINEST_TICK = 1e-8;
const plain = new Intl.NumberFormat('en-US', { maximumFractionDigits: MOST_DECIMALS, useGrouping: false });

/** Serves as a number for a chart or a sign, and keeps its digits for everything that is shown or sent. */
class LongNumber extends Number {
  constructor(digits) {
    super(digits);
    this.digits = digits;
  }

  toString() {
    return this.digits;
  }
}

export const parseExactly = json => JSON.parse(json, (_, value, { source } = {}) =>
  typeof value === 'number' && source?.length > SAFE_DIGITS && `${value}` !== source ? new LongNumber(source) : value);

/** With no exponent and no trailing zeros. A format reads a string exactly. */
export const digitsOf = value => plain.format(`${value}`);

export const decimalsOf = value => value == null ? 0 : digitsOf(value).split('.')[1]?.length ?? 0;

/** Pads with zeros, and never rounds. */
export function withDecimals(value, least) {
  const [whole, fraction = ''] = digitsOf(value).split('.');
  return fraction || least ? `${whole}.${fraction.padEnd(least, '0')}` : whole;
}

export const rounded = (value, decimals) =>
  new Intl.NumberFormat('en-US', { maximumFractionDigits: Math.min(decimals, MOST_DECIMALS), useGrouping: false }).format(`${value}`);

const unitsOf = value => BigInt(withDecimals(value, MOST_DECIMALS).replace('.', ''));

export const compare = (left, right) => Number(unitsOf(left) - unitsOf(right));

/** A symbol that is listed on demand takes any price, so its tick says nothing of how its prices are written. */
export const isAnyPrice = tick => !tick || tick === FINEST_TICK;

export const tickInUse = (tick, prices) => isAnyPrice(tick) ? Number(`1e-${Math.max(0, ...prices.map(decimalsOf))}`) : tick;
