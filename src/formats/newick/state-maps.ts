import type { PreorderBuilder } from "../../tree/builder.js";
import { parseDecimal } from "../numbers.js";

interface StateMap {
  readonly states: string[];
  readonly lengths: number[];
}

/** SIMMAP's histories of a character, which stand in the place of lengths: `{state,length:state,length}`. */
export class StateMaps {
  readonly #maps = new Map<number, StateMap>();

  clear(): void {
    if (this.#maps.size > 0) this.#maps.clear();
  }

  /** Gives the length of the branch, or null if the text is no history. */
  add(id: number, text: string): number | null {
    if (text[0] !== "{" || !text.endsWith("}")) return null;
    const map: StateMap = { states: [], lengths: [] };
    for (const part of text.slice(1, -1).split(":")) {
      const comma = part.lastIndexOf(",");
      const length = comma > 0 ? parseDecimal(part.slice(comma + 1).trim()) : null;
      if (length === null) return null;
      map.states.push(part.slice(0, comma).trim());
      map.lengths.push(length);
    }
    this.#maps.set(id, map);
    // The sixteenth digit is only the noise of adding.
    return Number(map.lengths.reduce((sum, length) => sum + length).toPrecision(15));
  }

  /** Annotates from parent to child. SIMMAP lists the other way, but phytools writes either, so the states decide. */
  applyTo(builder: PreorderBuilder): void {
    if (this.#maps.size === 0) return;
    let parentFirst = 0;
    const atRoot: string[][] = [];
    for (const [id, { states }] of this.#maps) {
      const above = this.#maps.get(builder.parent(id))?.states;
      if (above) parentFirst += Number(states[0] === above.at(-1)) - Number(states.at(-1) === above[0]);
      else if (id > 0) atRoot.push(states);
    }
    for (const states of atRoot)
      parentFirst += Number(states[0] === atRoot[0][0]) - Number(states.at(-1) === atRoot[0].at(-1));
    for (const [id, { states, lengths }] of this.#maps) {
      builder.annotate(id, "map_states", parentFirst > 0 ? states : states.toReversed(), "string[]");
      builder.annotate(id, "map_lengths", parentFirst > 0 ? lengths : lengths.toReversed(), "number[]");
    }
  }
}
