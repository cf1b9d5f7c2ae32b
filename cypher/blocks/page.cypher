// Only the parts that were asked for are read from disk.
CALL () {
  MATCH (b:PhylostoreBlock {collection: $collection}) USING INDEX b:PhylostoreBlock(collection, ordinal)
  WHERE b.ordinal >= $from AND b.ordinal <= $to AND b.firstPre <= $lastPre AND b.firstPre + b.nodes > $firstPre
  WITH b ORDER BY b.collection, b.ordinal LIMIT $limit
  RETURN collect(b {
    .id, .ordinal, .firstTree, .firstPre, .nodes, .sizes, .rooted, .parents,
    taxa: CASE WHEN $names THEN b.taxa END,
    names: CASE WHEN $names THEN b.names END,
    aliases: CASE WHEN $names THEN b.aliases END,
    lengths: CASE WHEN $lengths THEN b.lengths END,
    supports: CASE WHEN $supports THEN b.supports END,
    labels: CASE WHEN $labels THEN b.labels END,
    columns: [(b)-[:HAS_COLUMN]->(column) WHERE column.name IN $annotations | [elementId(column), column.bytes]]
  }) AS blocks
}
RETURN blocks, <<collection_state>>
