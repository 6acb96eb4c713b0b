feeder mode Manual
feeder run
feeder refused "interlock shear_open" jog wire.feed 1s
feeder jog shear.open 500ms
feeder refused "emptied since the last cut" jog wire.feed 1s
feeder jog dump.open 500ms
feeder refused "interlock trough_closed" jog wire.feed 1s
wait 500ms
feeder jog wire.feed 3s
feeder refused "interlock wire_still" jog shear.close 1s
wait 200ms
feeder still 2s
feeder expect on wire_in_trough
feeder jog shear.close 80ms
feeder refused "interlock shear_open" jog wire.feed 1s
feeder jog shear.close 500ms
feeder jog shear.open 500ms
feeder refused "interlock blank_wanted" jog gate.open 1s
# Homing scraps the piece.
feeder send Stop
feeder until state Stopped
feeder mode Production
order 100 bph-02
recover
expect reject 0
