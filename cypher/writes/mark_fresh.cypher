<<same_revision>>
SET c.stale = false
RETURN true AS written
