// Holds the collection until the commit, and goes on only if it is as the caller last read it.
MATCH (c:PhylostoreCollection {id: $collection})
SET c.locked = timestamp()
WITH c
WHERE c.revision = $revision
