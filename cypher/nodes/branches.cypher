// Only what it takes to merge branches. Most of these nodes are merged away, so whole rows would be wasted.
CALL () {
  <<walks>>
  RETURN collect(n.pre) AS ids, collect(n.last) AS lasts, collect(coalesce(n.length, NaN)) AS lengths,
    collect(CASE WHEN n.support IS NOT NULL THEN [n.pre, n.support] END) AS supports
}
RETURN ids, lasts, lengths, supports, <<collection_state>>
