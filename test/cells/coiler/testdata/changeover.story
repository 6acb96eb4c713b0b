# Another spring needs another cam and another wire, and nothing is made until both are there.
order 2 bph-02
feeder lot A-1
run
until good 2
order 2 bph-01
until alarm wrong_cam
feeder until alarm wrong_wire
wait 40s
expect physical 2
feeder expect physical 2
until state Completed
expect good 4
expect reject 0
expect finished 3.05
expect finished (unnamed)
