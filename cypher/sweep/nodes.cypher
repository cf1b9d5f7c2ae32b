// Children go before their parents, so that no transaction has to detach a million of them at once.
<<lock_write>>
CALL () {
  MATCH (n:Node) USING INDEX n:Node(tree, pre)
  WHERE n.tree >= $firstTree AND n.tree <= $lastTree AND n.pre IS NOT NULL
  WITH n ORDER BY n.tree DESC, n.pre DESC LIMIT $limit
  <<delete_node>>
  RETURN count(*) AS deleted
}
RETURN deleted
