<<open_lane>>
CALL () {
  <<unless_written>>
  <<new_block>>
  FINISH
}
RETURN true AS written
