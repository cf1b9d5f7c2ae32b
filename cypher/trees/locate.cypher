MATCH (c:PhylostoreCollection {name: $name}) USING INDEX c:PhylostoreCollection(name)
WITH <<collection>> AS collection
OPTIONAL MATCH (t:PhylostoreTree {collection: collection.id, position: $position})
USING INDEX t:PhylostoreTree(collection, position)
RETURN collection, properties(t) AS tree
