by-hand
order 2 rim-16
lot H-9
expect on lamp_wait
run
until on lamp_load
expect off lamp_wait
until step tilt cradle
expect off lamp_load
expect on lamp_wait
until state Completed
expect good 2
expect physical 2
expect finished H-9
