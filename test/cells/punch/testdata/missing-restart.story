# Restarting both controllers does not make them forget a rim that is stuck in the chute.
order 5 rim-15
fault rim-stuck
run
until alarm part_missing
wait 100ms
restart
feeder restart
wait 1s
send Clear
until state Stopped
run
until alarm part_missing
feeder expect physical 1
mend rim-stuck
recover
