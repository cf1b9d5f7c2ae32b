MATCH (w:PhylostoreWrite {id: $write})
SET w.heartbeat = timestamp()
