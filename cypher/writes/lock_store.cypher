// Every change that readers can see is made under this lock, so each finds the names as the last left them.
MATCH (s:PhylostoreStore {id: 1})
SET s.locked = timestamp()
