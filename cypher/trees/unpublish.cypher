// The write takes the collection over, and deletes it when it is swept.
MATCH (c:PhylostoreCollection {id: $collection})
SET c.owner = $write, c.revision = c.revision + 1
REMOVE c.name
