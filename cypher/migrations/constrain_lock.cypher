CREATE CONSTRAINT phylostore_lock IF NOT EXISTS FOR (l:PhylostoreLock) REQUIRE l.name IS UNIQUE
