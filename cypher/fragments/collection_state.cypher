// Read last in a query, this tells whether a writer got in while it ran.
COLLECT { MATCH (now:PhylostoreCollection {id: $collection}) RETURN [now.revision, now.trees] }[0] AS state
