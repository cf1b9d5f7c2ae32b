// Fetched apart from their blocks, so that no reply has to hold a block's worth of long sequences.
CALL () {
  UNWIND $ids AS id
  MATCH (column) WHERE elementId(column) = id
  RETURN collect([id, column.name, column.data]) AS columns
}
RETURN columns, <<collection_state>>
