// Notes the blocks whose nodes hold an annotation in a narrower type than the catalogue now has.
MATCH (c:PhylostoreCollection {id: $collection}), (w:PhylostoreWrite {id: $write})
SET c.stale = true, c.revision = c.revision + 1, w.refreshes = c.id
WITH c
MATCH (b:PhylostoreBlock {collection: $collection})-[:HAS_COLUMN]->(column)
USING INDEX b:PhylostoreBlock(collection, ordinal)
WHERE b.ordinal IS NOT NULL AND column.name IN $names AND NOT [column.name, column.type] IN $wanted
WITH b, collect(DISTINCT column.name) AS names
SET b.stale = [name IN coalesce(b.stale, []) WHERE NOT name IN names] + names
