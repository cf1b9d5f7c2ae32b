// Looks the names up and walks in one go. From the lowest id, the MRCA is the first node that covers the highest.
// For one node, reading all its properties at once is quicker than <<node>>.
UNWIND $keys AS key
<<named>>
WITH collect([key, n.pre, n.last, n.name, n.aliases]) AS candidates, min(n.pre) AS low, max(n.pre) AS high
RETURN candidates, COLLECT {
  MATCH (start:Node {tree: $tree, pre: CASE WHEN low < $low THEN low ELSE $low END})-[:CHILD_OF*0..]->(n)
  USING INDEX start:Node(tree, pre)
  WHERE n.last >= CASE WHEN high > $high THEN high ELSE $high END
  WITH n LIMIT 1
  RETURN [properties(n), [(n)-[:CHILD_OF]->(parent) | parent.pre][0]]
} AS nodes, <<collection_state>>
