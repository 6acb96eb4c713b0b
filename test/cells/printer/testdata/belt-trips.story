# The belt stops under a drum that is being tipped. The fork is halted at once, with no settling time.
order 100 drum-55gal
run
feeder until step tip tipper
wait 1s
feeder fault belt-tripped
wait 30ms
feeder expect alarm interlock.belt_running
feeder expect safe
# The valve is still set to tip, and Reset carries the drum back instead.
feeder send Clear
feeder until state Stopped
feeder send Reset
feeder until state Idle
feeder expect on tipper_home
feeder expect on drum_on_fork
feeder expect off drum_on_belt
feeder mend belt-tripped
recover
