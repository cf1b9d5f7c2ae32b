// Looks the names up and walks in one go. From the lowest id, the MRCA is the first node that covers the highest.
CALL () {
  UNWIND $keys AS key
  <<named>>
  RETURN collect([key, n.pre, n.last, n.name, n.aliases]) AS candidates, min(n.pre) AS low, max(n.pre) AS high
}
WITH candidates,
  CASE WHEN low < $low THEN low ELSE $low END AS low,
  CASE WHEN high > $high THEN high ELSE $high END AS high
CALL (low, high) {
  MATCH (start:Node {tree: $tree, pre: low})-[:CHILD_OF*0..]->(n) USING INDEX start:Node(tree, pre)
  WHERE n.last >= high
  WITH n LIMIT 1
  RETURN collect(<<node>>) AS nodes
}
RETURN candidates, low, high, nodes, <<collection_state>>
