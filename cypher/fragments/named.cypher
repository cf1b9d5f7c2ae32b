// Each node n of the tree that is indexed under key, by its name or by an alias.
CALL (key) {
  MATCH (n:Node {key: key, tree: $tree}) USING INDEX n:Node(key, tree)
  RETURN n
  UNION
  MATCH (alias:PhylostoreAlias {key: key, tree: $tree})-[:ALIAS_OF]->(n) USING INDEX alias:PhylostoreAlias(key, tree)
  RETURN n
}
