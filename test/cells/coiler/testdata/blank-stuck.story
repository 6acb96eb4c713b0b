# A blank that does not arrive is never followed by a second on a guess.
order 100 bph-02
fault blank-stuck
run
until alarm part_missing
until state Aborted
send Clear
until state Stopped
run
until state Aborted
expect alarm part_missing
feeder expect physical 1
mend blank-stuck
recover
expect suspect 0
expect reject 0
