// Between doubles and decimal digits, without making a string. In a file of many trees, V8's own conversions of the
// lengths take a quarter of the time. These give just what V8 does, and leave to it whatever is too close to call.

const POINT = 0x2e;
const ZERO = 0x30;
/** Far more than the few roundings by which a remainder below may be off. */
const DOUBT = 1e-6;
/** Whole numbers of this many digits are exact as doubles. */
const EXACT_DIGITS = 15;
const LEAST_OF_EXACT_DIGITS = 1e14;
/** Those that are exact too. */
const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** What `a * b` rounds away, exactly (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(value: number): number {
  const shifted = value * (2 ** 27 + 1);
  return shifted - (shifted - value);
}

/** The double nearest to `value + correction`, or NaN if the correction is not exact enough to tell. */
function corrected(value: number, correction: number): number {
  const sum = value + correction * (1 - DOUBT);
  return sum === value + correction * (1 + DOUBT) ? sum : Number.NaN;
}

/** What `Number` makes of some digits with at most one point. Null means that the caller must ask it. */
export function parseDigits(codes: Uint8Array, start: number, end: number): number | null {
  let high = 0;
  let low = 0;
  let point = -1;
  let at = start;
  for (; at < end && high < LEAST_OF_EXACT_DIGITS; at++) {
    const digit = codes[at] - ZERO;
    if (digit >= 0 && digit <= 9) high = high * 10 + digit;
    else if (digit === POINT - ZERO && point < 0) point = at;
    else return null;
  }
  const lowDigits = end - at;
  for (; at < end; at++) {
    const digit = codes[at] - ZERO;
    if (digit < 0 || digit > 9) return null;
    low = low * 10 + digit;
  }
  const decimals = point < 0 ? 0 : end - point - 1;
  const hasDigits = end - start > (point < 0 ? 0 : 1);
  if (!hasDigits || lowDigits > EXACT_DIGITS || decimals >= POWERS_OF_TEN.length) return null;
  if (lowDigits === 0) return high / POWERS_OF_TEN[decimals];
  const value = nearestQuotient(high, POWERS_OF_TEN[lowDigits], low, POWERS_OF_TEN[decimals]);
  return Number.isNaN(value) ? null : value;
}

/** The double nearest to (high × scale + low) / divisor, or NaN. `high` has 15 digits, and `low` is below `scale`. */
function nearestQuotient(high: number, scale: number, low: number, divisor: number): number {
  const product = high * scale;
  const rest = productError(high, scale) + low;
  const quotient = (product + rest) / divisor;
  return corrected(
    quotient,
    (product - quotient * divisor + rest - productError(quotient, divisor)) / divisor,
  );
}

/** The most bytes that `writeShortest` writes. */
export const LONGEST_NUMBER = 24;

/** Writes what `String(value)` gives, and tells where that ends. -1 means that the caller must use `String`. */
export function writeShortest(value: number, bytes: Uint8Array, start: number): number {
  if (!(value > 1e-6 && value < 1e15)) return -1;
  // With 17 digits before the point, the nearest whole number always reads back as the value.
  let decimals = 2 + 15 * Number(value < 1);
  while (value * POWERS_OF_TEN[decimals] < 1e16) decimals++;
  const scale = POWERS_OF_TEN[decimals];
  const high = Math.floor((value * scale) / 1e8);
  const low = value * scale - high * 1e8 + productError(value, scale);
  // At most one multiple of 100 reads back, so no shorter number is missed.
  for (let places = 2; places >= 0; places--) {
    const unit = POWERS_OF_TEN[places];
    const rounded = Math.floor(low / unit + 0.5) * unit;
    const readBack = corrected(value, (rounded - low) / scale);
    if (readBack < value || readBack > value) continue;
    if (readBack !== value || Math.abs(rounded - low) > unit * (0.5 - DOUBT)) break;
    const carry = Number(rounded >= 1e8) - Number(rounded < 0);
    return writeDigits((high + carry) | 0, (rounded - carry * 1e8) | 0, decimals, bytes, start);
  }
  return -1;
}

/** Writes (high × 10⁸ + low) / 10^decimals, without zeros at its end. */
function writeDigits(high: number, low: number, decimals: number, bytes: Uint8Array, start: number): number {
  const point = start + Math.max(1, 17 - decimals);
  let end = point + decimals + 1;
  writeRun(low, bytes, end - 8, end);
  writeRun(high, bytes, start + 1, end - 8);
  for (let at = start; at < point; at++) bytes[at] = bytes[at + 1];
  bytes[point] = POINT;
  while (bytes[end - 1] === ZERO) end--;
  return end === point + 1 ? point : end;
}

/** Fills a stretch with a whole number below 2³¹, after as many zeros as it takes. */
function writeRun(value: number, bytes: Uint8Array, from: number, to: number): void {
  for (let at = to - 1, rest = value; at >= from; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = (ZERO + rest - Math.imul(tens, 10)) | 0;
    rest = tens;
  }
}
