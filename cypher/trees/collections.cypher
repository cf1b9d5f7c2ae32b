MATCH (c:PhylostoreCollection)
WHERE c.name IS NOT NULL
RETURN <<collection>> AS collection
ORDER BY collection.name
