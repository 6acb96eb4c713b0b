# Stop during Completing still finishes the rim.
order 5 rim-15
run
until step lower punch
wait 400ms
send Complete
wait 20ms
send Stop
until state Stopped
wait 1s
expect suspect 0
expect good 1
