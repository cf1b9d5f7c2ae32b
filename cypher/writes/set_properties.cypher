// A null among the properties removes one.
<<same_revision>>
CALL () {
  UNWIND $rows AS row
  MATCH (n:Node {tree: toInteger(row[0]), pre: toInteger(row[1])}) USING INDEX n:Node(tree, pre)
  SET n += $blank, n += row[2]
}
RETURN true AS written
