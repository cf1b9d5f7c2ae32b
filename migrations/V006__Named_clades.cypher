// The program then gives each block of a large tree its `clades`, which Cypher cannot work out from packed arrays.
RETURN true AS started;
