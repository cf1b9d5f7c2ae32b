<<lock_write>>
CALL (w) {
  MATCH (column:PhylostoreColumn {owner: w.id}) USING INDEX column:PhylostoreColumn(owner)
  WITH column LIMIT $limit
  DETACH DELETE column
  RETURN count(*) AS deleted
}
RETURN deleted
