order 100 drum-55gal
fault exit-blocked
run
until alarm drum_not_out
wait 20ms
expect suspect 1
send Clear
until state Stopped
send Reset
until state Aborted
expect alarm drum_not_out
feeder expect physical 1
mend exit-blocked
recover
expect suspect 1
