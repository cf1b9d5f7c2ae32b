<<lock_write>>
CALL (w) {
  MATCH (c:PhylostoreCollection {owner: w.id})
  DETACH DELETE c
}
CALL (w) {
  MATCH (lane:PhylostoreLane {write: w.id})
  DELETE lane
}
DELETE w
