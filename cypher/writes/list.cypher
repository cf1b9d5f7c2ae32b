MATCH (w:PhylostoreWrite)
RETURN w.id AS id, w.token AS token, w.machine AS machine, w.pid AS pid, w.state AS state,
  timestamp() - w.heartbeat AS silentMs
