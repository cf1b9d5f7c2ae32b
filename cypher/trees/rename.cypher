MATCH (c:PhylostoreCollection {id: $collection})
SET c.name = $name, c.revision = c.revision + 1
