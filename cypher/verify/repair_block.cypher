<<open_lane>>
CALL () {
  <<new_block>>
  FINISH
}
RETURN true AS written
