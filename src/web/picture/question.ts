import type { Address, TreeAddress } from "../address.js";
import { BRANCHES_IN_PAGE } from "../moves.js";

/** The group that an address marks, as the server takes it. */
export function groupQuestion({ taxa, tipsOf }: Address): object | null {
  return taxa || tipsOf ? { taxa, tipsOf: tipsOf && [tipsOf] } : null;
}

/** The part of an address that decides which nodes the server sends. */
export function viewQuestion(address: TreeAddress): object {
  const { tree, top, offset, open, closed, show, color, concordance, induced } = address;
  const rows = offset === undefined ? address.rows : BRANCHES_IN_PAGE;
  return {
    tree,
    top,
    rows,
    offset,
    open,
    closed,
    show,
    color,
    concordance,
    induced,
    ...groupQuestion(address),
  };
}
