CALL () {
  MATCH (b:PhylostoreBlock {collection: $collection}) USING INDEX b:PhylostoreBlock(collection, ordinal)
  WHERE b.ordinal >= $from AND b.ordinal <= $to
  WITH b ORDER BY b.collection, b.ordinal
  RETURN collect([b.ordinal, b.firstPre, b.nodes, b.farthest, CASE WHEN $withClades THEN b.clades END]) AS blocks
}
RETURN blocks, <<collection_state>>
