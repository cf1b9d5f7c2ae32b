// A block's columns may be large, so they are left to the write, to be deleted a few at a time.
<<lock_write>>
CALL (w) {
  MATCH (b:PhylostoreBlock {collection: $collection}) USING INDEX b:PhylostoreBlock(collection, ordinal)
  WHERE b.ordinal IS NOT NULL
  WITH b LIMIT $limit
  FOREACH (column IN [(b)-[:HAS_COLUMN]->(column) | column] | SET column.owner = w.id)
  DETACH DELETE b
  RETURN count(*) AS deleted
}
RETURN deleted
