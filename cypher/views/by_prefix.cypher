// The index is ordered by key and shared by all trees, so only so many of its entries are looked at.
CALL () {
  MATCH (n:Node) USING INDEX n:Node(key, tree)
  WHERE n.key STARTS WITH $prefix AND n.tree IS NOT NULL
  WITH n, n.tree AS tree LIMIT $entries
  WITH n WHERE tree = $tree
  WITH n LIMIT $limit
  RETURN collect(n.pre) AS ids
}
RETURN ids, <<collection_state>>
