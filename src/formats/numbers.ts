const [PLUS, POINT, NINE, ZERO] = [..."+.90"].map((mark) => mark.charCodeAt(0));

/** A finite decimal number, or null. `Number` alone would also take "", " 1", "0x10" and "Infinity". */
export function parseDecimal(text: string): number | null {
  // Looking at the ends rules those out sooner than a regular expression does.
  const first = text.charCodeAt(0);
  const last = text.charCodeAt(text.length - 1);
  if (!(first >= PLUS && first <= NINE && last >= POINT && last <= NINE)) return null;
  if (first === ZERO && text.length > 2 && text.charCodeAt(1) > NINE && !/^0e/i.test(text)) return null;
  const value = Number(text);
  return Number.isFinite(value) ? value : null;
}

/** How R, C and Python write a number that they do not know. */
export function isUnknownNumber(text: string): boolean {
  return text === "NA" || (text.length < 5 && /^[-+]?(?:nan|NaN|NAN)$/.test(text));
}
