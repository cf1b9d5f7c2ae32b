<<same_revision>>
MATCH (b:PhylostoreBlock {id: $block})
REMOVE b.stale
RETURN true AS written
