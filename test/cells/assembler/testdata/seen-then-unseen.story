order 100 lpg-15kg
run
until good 1
# The feeder cannot say that the body left, but the machine sees it arrive.
feeder fault body_escapement_open-stuck-off
feeder until state Aborted
feeder mend body_escapement_open-stuck-off
feeder send Clear
feeder until state Stopped
feeder send Reset
feeder until state Idle
feeder send Start
expect on part_at_load
# So it is missing when the sensor fails, and no second is dropped on it.
fault part_at_load-stuck-off
until alarm part_missing
mend part_at_load-stuck-off
recover
