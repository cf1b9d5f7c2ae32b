// Constraints stand only on labels of our own, so that they never bind other people's nodes.
CREATE CONSTRAINT phylostore_store IF NOT EXISTS FOR (s:PhylostoreStore) REQUIRE s.id IS UNIQUE;
CREATE CONSTRAINT phylostore_collection_id IF NOT EXISTS FOR (c:PhylostoreCollection) REQUIRE c.id IS UNIQUE;
CREATE CONSTRAINT phylostore_collection_name IF NOT EXISTS FOR (c:PhylostoreCollection) REQUIRE c.name IS UNIQUE;
CREATE CONSTRAINT phylostore_block_id IF NOT EXISTS FOR (b:PhylostoreBlock) REQUIRE b.id IS UNIQUE;

CREATE INDEX phylostore_tree_position IF NOT EXISTS FOR (t:PhylostoreTree) ON (t.collection, t.position);
CREATE INDEX phylostore_block_order IF NOT EXISTS FOR (b:PhylostoreBlock) ON (b.collection, b.ordinal);
CREATE INDEX phylostore_column_owner IF NOT EXISTS FOR (c:PhylostoreColumn) ON (c.owner);
CREATE INDEX phylostore_node_preorder IF NOT EXISTS FOR (n:Node) ON (n.tree, n.pre);
CREATE INDEX phylostore_node_key IF NOT EXISTS FOR (n:Node) ON (n.key, n.tree);
CREATE INDEX phylostore_alias_key IF NOT EXISTS FOR (a:PhylostoreAlias) ON (a.key, a.tree);
