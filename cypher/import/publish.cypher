MATCH (c:PhylostoreCollection {id: $staged})
SET c.name = $name, c.trees = $trees, c.nodes = $nodes, c.tips = $tips, c.blocks = $blocks
REMOVE c.owner
