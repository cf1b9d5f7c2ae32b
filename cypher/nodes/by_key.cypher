CALL () {
  UNWIND $keys AS key
  <<named>>
  RETURN collect([key, n.pre, n.last, n.name, n.aliases]) AS candidates
}
RETURN candidates, <<collection_state>>
