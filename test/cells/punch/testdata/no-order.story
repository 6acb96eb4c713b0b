run
until state Suspended
expect alarm no_order
still 10s
order 1 rim-14
until good 1
expect no-alarm
