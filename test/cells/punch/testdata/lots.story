order 100 rim-15
refused "load the lot there" lot A-1
feeder lot A-1
run
until step tilt cradle
# The rim in work keeps the lot that it was drawn from.
feeder lot B-2
until good 1
expect finished A-1
until good 2
expect finished B-2
# So does one that is waiting in the cradle when both controllers crash.
until step let rim settle
feeder lot C-3
restart
feeder restart
wait 1s
send Clear
until state Stopped
run
until good 3
expect finished B-2
