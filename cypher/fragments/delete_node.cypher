FOREACH (alias IN [(n)<-[:ALIAS_OF]-(alias:PhylostoreAlias) | alias] | DETACH DELETE alias)
DETACH DELETE n
