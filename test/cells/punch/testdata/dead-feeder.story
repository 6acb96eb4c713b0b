order 100 rim-15
run
feeder until step open escapement
feeder kill
until alarm feeder_silent
until state Suspended
feeder restart
feeder expect state Aborted
until alarm feeder_halted
wait 10s
feeder expect state Aborted
recover
expect suspect 0
