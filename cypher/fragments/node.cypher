// The node n, as NodeRow has it. A list crosses the wire in a fraction of a map's time.
[
  n.pre, [(n)-[:CHILD_OF]->(parent) | parent.pre][0], n.last, n.name, n.length, n.support,
  n.depth, n.distance, n.gaps, n.tips, n.aliases, CASE WHEN $annotated THEN properties(n) END
]
