// Steps down from the root, taking the child at each position in turn.
CALL () {
  MATCH (root:Node {tree: $tree, pre: 0}) USING INDEX root:Node(tree, pre)
  RETURN collect(reduce(n = root, position IN $steps |
    COLLECT { MATCH (n)<-[:CHILD_OF]-(child) RETURN child ORDER BY child.pre }[toInteger(position)]
  ).pre)[0] AS id
}
RETURN id, <<collection_state>>
