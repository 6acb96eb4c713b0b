# Homing trusts no one sensor: parts that B12 misses are found on the next time round.
order 100 lpg-15kg
run
until good 1
fault part_at_unload-stuck-off
until alarm unload_nest_wrong
until state Aborted
send Clear
until state Stopped
send Reset
until state Idle
mend part_at_unload-stuck-off
send Start
until good 9
expect suspect 2
expect no-alarm
