// The block marks its batch as written, in case the reply to the commit was lost.
OPTIONAL MATCH (replayed:PhylostoreBlock {id: $block.id})
WITH replayed
WHERE replayed IS NULL
