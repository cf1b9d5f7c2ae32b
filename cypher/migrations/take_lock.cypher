MATCH (l:PhylostoreLock {name: 'migration'})
SET l.taken = timestamp()
