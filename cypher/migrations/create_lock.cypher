MERGE (:PhylostoreLock {name: 'migration'})
