// A node and one page of its children, the largest first.
MATCH (top:Node {tree: $tree, pre: $top}) USING INDEX top:Node(tree, pre)
CALL (top) {
  MATCH (top)<-[:CHILD_OF]-(child)
  WITH child ORDER BY child.tips DESC, child.pre SKIP $offset LIMIT $rows
  RETURN collect(child) AS children
}
WITH [top] + children AS found
<<outline>>
RETURN nodes, <<collection_state>>
