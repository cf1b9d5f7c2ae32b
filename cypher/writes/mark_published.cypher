MATCH (w:PhylostoreWrite {id: $write})
SET w.heartbeat = timestamp()
WITH w, w.state AS before
SET w.state = CASE before WHEN 'open' THEN 'published' ELSE before END
RETURN before
