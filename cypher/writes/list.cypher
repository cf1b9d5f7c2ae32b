MATCH (w:PhylostoreWrite)
RETURN w.id AS id, w.token AS token, w.machine AS machine, w.pid AS pid, w.intent AS intent,
  coalesce(w.published, false) AS published,
  timestamp() - w.heartbeat AS silentMs
