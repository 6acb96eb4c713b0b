# An order that never ran leaves nothing behind.
order 5 rim-17
withdraw
wait 1s
order 5 rim-15
run
until good 1
withdraw
until state Completed
order 1 rim-13
send Reset
until state Idle
send Start
until state Held
expect alarm changeover
still 10s
send Unhold
until good 2
expect no-alarm
