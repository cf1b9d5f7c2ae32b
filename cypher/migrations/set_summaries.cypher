UNWIND $blocks AS block
MATCH (b:PhylostoreBlock {collection: $collection, ordinal: block.ordinal}) USING INDEX b:PhylostoreBlock(collection, ordinal)
SET b.farthest = block.farthest, b.clades = block.clades
