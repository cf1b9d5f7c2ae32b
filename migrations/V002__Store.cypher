// Ids start at a large random number, so that no node of another program passes for one of ours.
MERGE (s:PhylostoreStore {id: 1})
ON CREATE SET s.nextId = (1048576 + toInteger(rand() * 16777216)) * 16777216;
