order 100 rim-15
run
until good 1
feeder fault empty
until state Suspended
expect alarm starved
feeder expect alarm chute_empty
feeder expect state Suspended
expect off lamp_load
still 30s
# A refill is all that it takes.
feeder mend empty
until good 4
expect suspect 0
expect no-alarm
feeder expect no-alarm
