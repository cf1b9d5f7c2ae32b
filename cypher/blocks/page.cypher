// Lists, since the driver is slow to decode the keys of maps. Only the parts asked for are read from disk.
CALL () {
  MATCH (b:PhylostoreBlock {collection: $collection}) USING INDEX b:PhylostoreBlock(collection, ordinal)
  WHERE b.ordinal >= $from AND b.ordinal <= $to AND b.firstPre <= $lastPre AND b.firstPre + b.nodes > $firstPre
  WITH b ORDER BY b.collection, b.ordinal LIMIT $limit
  RETURN collect([
    b.id, b.ordinal, b.firstTree, b.firstPre, b.nodes, b.sizes, b.rooted, b.parents,
    CASE WHEN $names THEN b.taxa END,
    CASE WHEN $names THEN b.names END,
    CASE WHEN $names THEN b.aliases END,
    CASE WHEN $lengths THEN b.lengths END,
    CASE WHEN $supports THEN b.supports END,
    CASE WHEN $labels THEN b.labels END,
    [(b)-[:HAS_COLUMN]->(column) WHERE column.name IN $annotations | [elementId(column), column.bytes]]
  ]) AS rows
}
RETURN rows, <<collection_state>>
