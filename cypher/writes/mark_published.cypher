// Tells a replay that its commit went through, and a writer that was given up for dead that it is too late.
MATCH (w:PhylostoreWrite {id: $write})
SET w.heartbeat = timestamp()
WITH w, CASE WHEN w.published THEN 'published' WHEN w.open THEN 'open' ELSE 'closed' END AS before
SET w.published = before <> 'closed'
RETURN before
