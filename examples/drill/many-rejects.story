# Three rejects in a row hold the machine.
order 2 block-12
fault gauge-dirty
run
until alarm many_rejects
until state Held
expect reject 3
expect good 0
mend gauge-dirty
send Unhold
until state Completed
expect good 2
