order 100 lpg-15kg
run
feeder fault needle-empty
feeder until alarm needle_low
until state Suspended
expect alarm starved
feeder expect alarm needle_empty
# Every part that was fed has been run out, and no body went without its needle.
expect good 9
feeder expect physical 9
still 30s
feeder mend needle-empty
until good 12
expect suspect 0
expect reject 0
expect no-alarm
feeder expect no-alarm
