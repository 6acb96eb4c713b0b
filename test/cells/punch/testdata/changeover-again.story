# Unhold vouches only for the recipe that the alarm named, and Manual mode asks nothing.
order 5 rim-15
run
until good 1
withdraw
until state Completed
order 5 rim-13
send Stop
until state Stopped
mode Manual
run
wait 1s
expect state Execute
send Stop
until state Stopped
mode Production
send Reset
until state Idle
send Start
until state Held
withdraw
wait 1s
order 1 rim-17
wait 1s
send Unhold
wait 30s
expect state Held
expect good 1
send Unhold
until good 2
