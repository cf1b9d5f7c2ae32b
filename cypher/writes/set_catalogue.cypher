MATCH (c:PhylostoreCollection {id: $collection})
SET c.annotationNames = $names, c.annotationTypes = $types,
  c.annotationCounts = [count IN $counts | toInteger(count)]
