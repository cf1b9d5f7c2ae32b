// Moves the staged trees to the end of a collection. Their nodes stay as they are.
MATCH (c:PhylostoreCollection {id: $collection}), (staged:PhylostoreCollection {id: $staged})
CALL (c, staged) {
  MATCH (t:PhylostoreTree)-[old:IN]->(staged)
  DELETE old
  CREATE (t)-[:IN]->(c)
  SET t.collection = c.id, t.position = t.position + c.trees,
    t.firstBlock = t.firstBlock + c.blocks, t.lastBlock = t.lastBlock + c.blocks
}
CALL (c) {
  MATCH (b:PhylostoreBlock {collection: $staged}) USING INDEX b:PhylostoreBlock(collection, ordinal)
  WHERE b.ordinal IS NOT NULL
  SET b.collection = c.id, b.ordinal = b.ordinal + c.blocks
}
SET c.trees = c.trees + $trees, c.nodes = c.nodes + $nodes, c.tips = c.tips + $tips, c.blocks = c.blocks + $blocks,
  c.imports = c.imports + $staged, staged.imports = []
