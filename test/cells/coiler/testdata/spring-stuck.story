order 100 bph-01
run
fault spring-stuck
until alarm mandrel_not_bare
wait 20ms
expect suspect 1
feeder expect physical 1
send Clear
until state Stopped
send Reset
until state Aborted
expect alarm mandrel_not_bare
mend spring-stuck
recover
expect suspect 1
