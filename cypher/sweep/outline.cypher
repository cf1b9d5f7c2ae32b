// Which nodes each block of a collection stands for. `rooted` has a byte for each of its trees.
MATCH (b:PhylostoreBlock {collection: $collection}) USING INDEX b:PhylostoreBlock(collection, ordinal)
// A damaged block must not stop a delete.
WHERE b.ordinal IS NOT NULL AND b.rooted IS :: STRING NOT NULL AND b.firstPre + b.nodes IS :: INTEGER NOT NULL
RETURN b.firstTree AS firstTree, b.firstPre AS firstPre, b.nodes AS nodes, b.rooted AS rooted
ORDER BY b.collection, b.ordinal
