// For each [start, stop], the nodes n from start upwards whose ids are above stop.
// The planner turns all(...) into a test at each step. Returning the path instead would take quadratic time.
UNWIND $walks AS walk
WITH toInteger(walk[0]) AS pre, toInteger(walk[1]) AS stop
MATCH (start:Node {tree: $tree, pre: pre}) USING INDEX start:Node(tree, pre)
MATCH path = (start)-[:CHILD_OF*0..]->(n)
WHERE all(step IN nodes(path) WHERE step.pre > stop)
WITH DISTINCT n
