// The ids in a range that pass a compiled filter.
CALL () {
  MATCH (n:Node {tree: $tree}) USING INDEX n:Node(tree, pre)
  WHERE n.pre >= $from AND n.pre <= $to AND (NOT $tipsOnly OR n.pre = n.last) AND <<filter>>
  RETURN collect(n.pre) AS ids
}
RETURN ids, <<collection_state>>
