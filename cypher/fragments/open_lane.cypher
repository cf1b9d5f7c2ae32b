// Holds the lane until the commit. A sweeper closes lanes first, so nothing lands behind its back.
MATCH (lane:PhylostoreLane {id: $lane})
SET lane.used = timestamp()
WITH lane
WHERE lane.open
