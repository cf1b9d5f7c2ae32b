// Two sweepers of one write take turns.
MATCH (w:PhylostoreWrite {id: $write})
SET w.swept = timestamp()
WITH w
