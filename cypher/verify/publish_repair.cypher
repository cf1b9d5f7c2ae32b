// The collection and the staged one trade blocks, so that the old ones are swept.
MATCH (c:PhylostoreCollection {id: $collection})
SET c += $totals, c.revision = c.revision + 1
WITH c
CALL () {
  MATCH (b:PhylostoreBlock) USING INDEX b:PhylostoreBlock(collection, ordinal)
  WHERE b.collection IN [$collection, $staged] AND b.ordinal IS NOT NULL
  WITH collect(b) AS blocks
  UNWIND blocks AS b
  SET b.collection = CASE b.collection WHEN $staged THEN $collection ELSE $staged END
}
UNWIND $trees AS tree
MATCH (t:PhylostoreTree {collection: $collection, position: tree.position}) USING INDEX t:PhylostoreTree(collection, position)
MATCH (root:Node {tree: t.id, pre: 0}) USING INDEX root:Node(tree, pre)
SET t += tree.properties
FOREACH (link IN [(t)-[link:ROOT|IN]->() | link] | DELETE link)
CREATE (c)<-[:IN]-(t)-[:ROOT]->(root)
