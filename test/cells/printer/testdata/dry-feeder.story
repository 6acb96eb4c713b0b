# Once the last drum has gone, the tipper can be jogged and the feeder dry-cycled.
feeder fault empty
order 1 drum-55gal
run
until state Completed
feeder expect no-alarm
feeder send Stop
feeder until state Stopped
feeder mode Manual
feeder run
feeder jog tipper.tip 2s
feeder expect on tipper_tipped
feeder jog tipper.return 300ms
feeder jog belt.run 1s
feeder send Stop
feeder until state Stopped
feeder mode Maintenance
feeder run
wait 10s
# The first finishes the move that the jog began, and tips nothing.
feeder once dry-cycle
feeder until step paused
feeder expect on at_cleat
feeder once dry-cycle
feeder until on tipper_tipped
feeder expect on belt_running
feeder until step paused
feeder expect physical 1
