// Of the children of some nodes, the one with the most tips that is not itself among those nodes.
CALL () {
  UNWIND $families AS family
  MATCH (parent:Node {tree: $tree, pre: toInteger(family[0])})<-[:CHILD_OF]-(n) USING INDEX parent:Node(tree, pre)
  WHERE NOT n.pre IN family[1]
  WITH n ORDER BY n.tips DESC, n.pre LIMIT 1
  RETURN collect(<<node>>) AS nodes
}
RETURN nodes, <<collection_state>>
