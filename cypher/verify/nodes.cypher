// As GraphRow has it.
CALL () {
  UNWIND $ranges AS range
  MATCH (n:Node {tree: toInteger(range[0])}) USING INDEX n:Node(tree, pre)
  WHERE n.pre >= toInteger(range[1]) AND n.pre <= toInteger(range[2])
  RETURN collect([
    n.tree, n.pre,
    [(n)-[:CHILD_OF]->(parent) | CASE WHEN parent.tree = n.tree THEN parent.pre END],
    COUNT { (n)<-[:CHILD_OF]-() },
    n.name, n.length, n.support, n.aliases,
    [key IN keys(n) WHERE key STARTS WITH $prefix | [key, n[key]]],
    [n.last, n.tips, n.depth, n.distance, n.gaps, n.key],
    [(n)<-[:ALIAS_OF]-(alias:PhylostoreAlias) | CASE WHEN alias.tree = n.tree THEN alias.key END]
  ]) AS nodes
}
RETURN nodes, <<collection_state>>
