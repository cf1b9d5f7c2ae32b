CALL () {
  MATCH (t:PhylostoreTree {collection: $collection}) USING INDEX t:PhylostoreTree(collection, position)
  WHERE t.position >= $from AND t.position <= $to
  WITH t ORDER BY t.collection, t.position
  RETURN collect({
    record: properties(t),
    linked: [(t)-[:ROOT]->(root) | [root.tree, root.pre]] = [[t.id, 0]] AND [(t)-[:IN]->(c) | c.id] = [$collection],
    lastPre: COLLECT {
      MATCH (n:Node {tree: t.id}) USING INDEX n:Node(tree, pre)
      WHERE n.pre >= 0
      RETURN n.pre ORDER BY n.tree DESC, n.pre DESC LIMIT 1
    }[0]
  }) AS trees
}
RETURN trees, <<collection_state>>
