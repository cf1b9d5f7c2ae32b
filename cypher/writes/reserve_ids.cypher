// A replay wastes a span, and does no other harm.
MATCH (s:PhylostoreStore {id: 1})
SET s.locked = timestamp()
WITH s
SET s.nextId = s.nextId + $idSpan
RETURN s.nextId - $idSpan AS id
