/** A number as a picture shows it, to a few significant digits. */
export function shortNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size >= 10 ** digits && size < 1e9) return Math.round(value).toLocaleString("en-US");
  const rounded = Number(value.toPrecision(digits));
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}

/** A tick is round already, and needs every digit that tells it from its neighbours. */
export function tickLabel(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e4 && size < 1e9) return value.toLocaleString("en-US");
  return size >= 1e9 ? value.toExponential() : shortNumber(value, 12);
}

/** The largest of 1, 2 and 5 times a power of ten that is no more than the value. */
export function roundDown(value: number): number {
  const [mantissa, exponent] = value.toExponential().split("e").map(Number);
  return Number(`${mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1}e${exponent}`);
}
