// For each end, the branches below the MRCA: those of the nodes that do not cover the other end.
CALL () {
  UNWIND [[$from, $to], [$to, $from]] AS ends
  CALL (ends) {
    WITH ends[0] AS pre, ends[1] AS other
    MATCH (start:Node {tree: $tree, pre: pre}) USING INDEX start:Node(tree, pre)
    MATCH path = (start)-[:CHILD_OF*0..]->(n)
    WHERE all(step IN nodes(path) WHERE NOT step.pre <= other <= step.last)
    WITH DISTINCT n
    RETURN count(n) AS branches, collect(n.length) AS lengths
  }
  RETURN collect({
    branches: branches, known: size(lengths), sum: reduce(sum = 0.0, length IN lengths | sum + length)
  }) AS sides
}
RETURN sides, <<collection_state>>
