CALL () {
  MATCH (start:Node {tree: $tree, pre: $start})-[:CHILD_OF*0..]->(n) USING INDEX start:Node(tree, pre)
  WITH n LIMIT $limit
  RETURN collect(<<node>>) AS nodes
}
RETURN nodes, <<collection_state>>
