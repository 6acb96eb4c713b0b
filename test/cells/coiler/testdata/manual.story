order 100 bph-02
run
until on wire_at_entry
send Stop
until state Stopped
mode Manual
run
jog sorter.open 500ms
refused "interlock sorter_closed" jog cam.turn 1s
wait 500ms
# The mandrel catches the waiting blank, and stops when the button is let go.
jog mandrel.turn 2s
wait 200ms
still 2s
expect on wire_on_mandrel
refused "interlock spring_passed" jog sorter.open 1s
jog cam.turn 4s
expect off cam_home
# Homing scraps it, and its record goes to no other blank.
send Stop
until state Stopped
mode Production
recover
expect good 2
expect physical 3
expect reject 0
