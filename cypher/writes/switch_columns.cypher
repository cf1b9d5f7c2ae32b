// The staged columns join their blocks, and those that they replace go to the write, to be swept.
MATCH (c:PhylostoreCollection {id: $collection}), (w:PhylostoreWrite {id: $write})
SET c.stale = true, c.revision = c.revision + 1, w.refreshes = c.id
WITH c
CALL () {
  MATCH (column:PhylostoreColumn {owner: $write}) USING INDEX column:PhylostoreColumn(owner)
  RETURN collect(column) AS staged
}
CALL () {
  UNWIND $changes AS change
  MATCH (b:PhylostoreBlock {id: change.block}) USING INDEX b:PhylostoreBlock(id)
  WITH b, change.names AS names, [(b)-[held:HAS_COLUMN]->(old) WHERE old.name IN change.names | [held, old]] AS replaced
  SET b.stale = [name IN coalesce(b.stale, []) WHERE NOT name IN names] + names,
    b.emptied = [name IN coalesce(b.emptied, []) WHERE NOT name IN names]
      + [name IN names WHERE name IN coalesce(b.emptied, []) OR any(pair IN replaced WHERE pair[1].name = name)]
  WITH replaced
  UNWIND replaced AS pair
  WITH pair[0] AS held, pair[1] AS old
  DELETE held
  SET old.owner = $write
}
UNWIND staged AS column
MATCH (b:PhylostoreBlock {id: column.block}) USING INDEX b:PhylostoreBlock(id)
CREATE (b)-[:HAS_COLUMN]->(column)
REMOVE column.owner, column.block
