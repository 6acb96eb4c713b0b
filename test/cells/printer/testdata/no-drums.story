order 100 drum-55gal
run
until good 6
feeder fault empty
# The five on the belt and the one on the fork are printed first.
until state Suspended
expect good 12
expect alarm starved
feeder expect alarm no_drums
still 30s
feeder mend empty
until good 14
expect suspect 0
expect no-alarm
feeder expect no-alarm
