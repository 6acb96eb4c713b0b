# With a transfer left open the dial cannot turn. Its parts wait, and none is lost.
order 100 lpg-15kg
run
until good 1
feeder until step open body_escapement
feeder kill
until alarm hand_over_open
until state Suspended
still 10s
feeder restart
until alarm feeder_halted
expect off part_at_screw
expect off part_at_unload
# The body had dropped, and its needle had not.
expect reject 1
expect finished missing needle
recover
expect suspect 0
