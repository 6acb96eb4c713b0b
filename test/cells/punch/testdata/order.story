# An order is made exactly, and the machine then switches off.
order 3 rim-15
run
until state Completed
expect good 3
expect physical 3
feeder expect physical 3
wait 100ms
expect safe
expect no-alarm
# A later order does not start it.
order 1 rim-17
wait 1s
still 20s
run
until good 4
expect finished rim-17
