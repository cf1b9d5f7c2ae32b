<<lock_write>>
CALL () {
  MATCH (t:PhylostoreTree {collection: $collection}) USING INDEX t:PhylostoreTree(collection, position)
  WHERE t.position IS NOT NULL
  WITH t LIMIT $limit
  DETACH DELETE t
  RETURN count(*) AS deleted
}
RETURN deleted
