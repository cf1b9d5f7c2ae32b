CALL () {
  UNWIND range(0, size($lows) - 1) AS index
  WITH toInteger($lows[index]) AS low, toInteger($highs[index]) AS high
  CALL (low, high) {
    MATCH (start:Node {tree: $tree, pre: low})-[:CHILD_OF*0..]->(n) USING INDEX start:Node(tree, pre)
    WHERE n.last >= high
    RETURN n.pre AS id LIMIT 1
  }
  RETURN collect(id) AS ids
}
RETURN ids, <<collection_state>>
