CALL () {
  MATCH (n:Node {tree: $tree}) USING INDEX n:Node(tree, pre)
  WHERE n.pre >= $from AND n.pre <= $to AND (NOT $tipsOnly OR n.pre = n.last)
  RETURN collect(<<node>>) AS nodes
}
RETURN nodes, <<collection_state>>
