MATCH (n:Node {tree: $tree, pre: $id}) USING INDEX n:Node(tree, pre)
CALL (n) {
  MATCH (n)-[:CHILD_OF*0..]->(step)
  WITH DISTINCT step
  MATCH (step)-[:CHILD_OF]->(parent)
  WITH step.pre AS pre, parent ORDER BY pre DESC
  RETURN collect(COUNT { (parent)<-[:CHILD_OF]-(elder) WHERE elder.pre < pre }) AS coordinate
}
WITH coordinate,
  [(n)<-[:CHILD_OF]-(child) | child.pre] AS children,
  [(n)-[:CHILD_OF]->()<-[:CHILD_OF]-(sibling) | sibling.pre] AS siblings
RETURN coordinate, children, siblings, <<collection_state>>
