order 100 bph-02
refused "load the lot there" lot A-1
feeder lot A-1
run
until step wind spring
feeder until step feed wire
# The blank being fed keeps the lot that it was drawn from.
feeder lot B-2
until good 2
expect finished A-1
# So does one that waits in the entry guide when both controllers crash.
expect on wire_at_entry
until step bring cam round
until on wire_at_entry
feeder lot C-3
wait 20ms
restart
feeder restart
wait 1s
send Clear
until state Stopped
run
until good 3
expect finished B-2
until good 4
expect finished C-3
