MERGE (m:PhylostoreMigration {version: $version})
ON CREATE SET m.name = $name, m.checksum = $checksum, m.applied = datetime()
