# Neo4j for a machine that has Docker but no Java. docs/neo4j.md says how to use it.
services:
  neo4j:
    image: neo4j:5.26.30-community
    ports:
      - "127.0.0.1:7687:7687"
    volumes:
      - data:/data
    environment:
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to a password of at least 8 characters}"
      NEO4J_server_http_enabled: "false"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_dbms_security_allow__csv__import__from__file__urls: "false"
      NEO4J_db_tx__log_rotation_retention__policy: keep_none
      NEO4J_server_memory_heap_max__size: "${PHYLOSTORE_HEAP:-2g}"
      NEO4J_server_memory_pagecache_size: "${PHYLOSTORE_PAGE_CACHE:-2g}"
    restart: unless-stopped

volumes:
  data:
