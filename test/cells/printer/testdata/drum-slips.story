order 1 drum-55gal
fault drum-slips
run
until state Held
expect alarm print_rejected
expect reject 1
expect finished out of register
mend drum-slips
# The reject is made up for.
send Unhold
until state Completed
expect good 1
expect physical 2
