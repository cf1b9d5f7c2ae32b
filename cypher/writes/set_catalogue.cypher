MATCH (c:PhylostoreCollection {id: $collection})
SET c.widestValue = CASE WHEN c.widestValue > $widestValue THEN c.widestValue ELSE $widestValue END,
  c.annotationNames = $names, c.annotationTypes = $types,
  c.annotationCounts = [count IN $counts | toInteger(count)]
