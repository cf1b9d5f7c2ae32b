CALL () {
  UNWIND $ids AS pre
  MATCH (n:Node {tree: $tree, pre: toInteger(pre)}) USING INDEX n:Node(tree, pre)
  RETURN collect(<<node>>) AS nodes
}
RETURN nodes, <<collection_state>>
