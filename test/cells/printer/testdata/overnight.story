# A stop during which the controller was not running is only warned of.
order 100 drum-55gal
run
until good 1
send Stop
until state Stopped
wait 1s
kill
wait 11m
restart
wait 1s
expect alarm screen_stood
send Clear
until state Stopped
run
until good 3
expect no-alarm
