# A rim that does not arrive is never followed by a second on a guess.
order 100 rim-15
fault rim-stuck
run
until alarm part_missing
until state Aborted
send Clear
until state Stopped
run
until state Aborted
expect alarm part_missing
feeder expect physical 1
mend rim-stuck
recover
expect suspect 0
