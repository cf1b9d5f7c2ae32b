<<same_revision>>
MATCH (b:PhylostoreBlock {id: $block})
REMOVE b.stale, b.emptied
RETURN true AS written
