# An order that is taken back ends with the rim in work, and carries on from its count.
order 3 rim-15
run
until step push rim
withdraw
until state Completed
expect good 1
expect suspect 0
feeder expect physical 1
resume
run
until state Completed
expect good 3
expect no-alarm
# Once it is completed it has left nothing behind.
order 1 rim-13
run
until good 4
