// A lane's batches are numbered, so that one whose reply was lost is not written twice.
<<open_lane>>
CALL (lane) {
  WITH lane
  WHERE coalesce(lane.batch, 0) < $batch
  SET lane.batch = $batch
  FOREACH (chunk IN $columns | CREATE (column:PhylostoreColumn) SET column = chunk, column.owner = lane.write)
}
RETURN true AS written
