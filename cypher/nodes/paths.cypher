CALL () {
  <<walks>>
  RETURN collect(<<node>>) AS nodes
}
RETURN nodes, <<collection_state>>
