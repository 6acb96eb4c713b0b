order 1 tray-650x450
run
until good 1
order 1 tray-600x400
until state Held
expect alarm change_moulds
wait 1m
expect off lamp_load
expect physical 1
send Unhold
until step move to start
until good 2
# The same size again needs no changeover.
order 1 tray-600x400
until state Completed
expect good 3
expect physical 3
