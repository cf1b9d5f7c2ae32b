import { parseNewickTrees } from "../../src/index.js";
import { richTree } from "../support/samples.js";

/** What each store and backup in fixtures/ holds. Since those are never made again, this must not change. */
export function releasedCollections() {
  return {
    apes: parseNewickTrees(
      "(((Homo_sapiens:6.5,Pan_troglodytes:6.5)Hominini:2.5,Gorilla_gorilla:9)100:6,Pongo_abelii:15);",
    ),
    mixed: [richTree("first"), ...parseNewickTrees("(A,B,(C)'007');Alone;"), richTree("last")],
  };
}
