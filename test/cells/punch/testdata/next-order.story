# An order that is waiting follows without a Start.
order 1 rim-15
refused "is busy" order 1 rim-13
run
until good 1
refused "use one of rim-15, rim-13" order 1 rim-99
order 2 rim-13
until state Completed
expect good 3
expect physical 3
