// The way from some nodes down to their named clades.
CALL () {
  UNWIND $tops AS pre
  MATCH (top:Node {tree: $tree, pre: toInteger(pre)}) USING INDEX top:Node(tree, pre)
  WITH top, false AS deep
  <<to_names>>
  UNWIND near AS parent
  WITH parent, $rows AS few
  UNWIND [parent] + <<few_children>> AS n
  RETURN collect(n) AS found
}
<<outline>>
RETURN nodes, <<collection_state>>
