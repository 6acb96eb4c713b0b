order 100 lpg-15kg
run
fault stripped-thread
until reject 2
expect no-alarm
until state Held
expect alarm rejects_in_a_row
expect reject 3
wait 1s
still 30s
mend stripped-thread
# The parts on the dial have kept their places and their records.
send Unhold
until good 2
expect reject 4
expect suspect 0
expect no-alarm
