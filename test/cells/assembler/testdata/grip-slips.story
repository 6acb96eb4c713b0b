order 100 lpg-15kg
run
fault grip-slips
until alarm part_not_lifted
expect good 0
# Homing gets no further while the part stays in its nest.
until state Aborted
send Clear
until state Stopped
send Reset
until state Aborted
expect alarm part_not_lifted
mend grip-slips
recover
