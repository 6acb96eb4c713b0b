order 1 tray-650x450
run
fault carriage-binding
until state Held
expect alarm off_path
expect reject 1
expect physical 1
expect finished off its path
mend carriage-binding
send Unhold
until state Completed
expect good 1
expect physical 2
