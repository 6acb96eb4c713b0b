# A drum can be indexed and clamped by jogging, and not printed.
by-hand
order 100 drum-55gal
run
until on drum_in_cradle
send Abort
wait 1s
mode Manual
send Clear
until state Stopped
run
refused "interlock drum_clamped" jog frame.right 1s
jog rollers.turn 7s
expect on cap_at_mark
jog clamp.close 1s
refused "interlock print_recorded" jog frame.right 1s
# It is still clean, so Reset leaves it to be printed.
send Stop
until state Stopped
mode Production
send Reset
until state Idle
expect on drum_seated
recover
expect suspect 0
