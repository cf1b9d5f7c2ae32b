MATCH (w:PhylostoreWrite {id: $write})
SET w.open = false
WITH w
CALL (w) {
  MATCH (lane:PhylostoreLane {write: w.id})
  SET lane.open = false
}
RETURN w.refreshes AS refreshes,
  COLLECT { MATCH (c:PhylostoreCollection {owner: w.id}) RETURN c {.id, .imports, .nodes} } AS collections
