order 1 tray-650x450
run
until good 1
order 1 tray-600x400
until step move to start
until state Completed
expect good 2
expect physical 2
