CREATE (b:Block:PhylostoreBlock)
SET b = $block
FOREACH (chunk IN $columns | CREATE (b)-[:HAS_COLUMN]->(column:PhylostoreColumn) SET column = chunk)
