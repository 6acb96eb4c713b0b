order 100 drum-55gal
fault cap-missing
run
until step index drum
wait 6900ms
expect on rollers_turn
wait 200ms
expect alarm cap_not_found
expect safe
expect suspect 1
# Reset tips the drum out unprinted.
send Clear
until state Stopped
send Reset
until state Idle
expect off drum_in_cradle
expect physical 0
mend cap-missing
recover
