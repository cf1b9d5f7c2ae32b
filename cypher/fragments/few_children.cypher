// The children of parent, unless there are more than `few`. Counting them does not read them.
CASE WHEN COUNT { (parent)<-[:CHILD_OF]-() } <= few THEN [(parent)<-[:CHILD_OF]-(child) | child] ELSE [] END
