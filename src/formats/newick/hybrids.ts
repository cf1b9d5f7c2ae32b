export const NETWORK =
  "this is an extended-Newick network, not a tree. Export its major tree, and import that.";

const TAG = /#(H|LGT|R|)\d+$/;

/** A network names a hybrid node twice, at least once as a tip. PAML's `#1` may repeat, but on different names. */
export class Hybrids {
  readonly #seen = new Set<string>();

  clear(): void {
    if (this.#seen.size > 0) this.#seen.clear();
  }

  isSecondMention(label: string, internal: boolean): boolean {
    const [tag, kind] = TAG.exec(label) ?? [];
    if (tag === undefined) return false;
    const seen = (key: string): boolean => this.#seen.has(key);
    const bareTip = !internal && label === tag;
    const [own, other] = internal ? ["inner", "tip"] : ["tip", "inner"];
    const again =
      seen(`${other} label ${label}`) ||
      (internal && seen(`tip label ${tag}`)) ||
      ((bareTip || kind !== "") && seen(`${other} tag ${tag}`)) ||
      (!internal && (bareTip || kind !== "") && seen(`tip label ${label}`));
    this.#seen.add(`${own} label ${label}`).add(`${own} tag ${tag}`);
    return again;
  }
}
