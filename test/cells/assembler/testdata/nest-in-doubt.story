order 100 lpg-15kg
run
until good 1
# Neither unit sees this body, so only the next station can tell that it fell.
feeder until step open body_escapement
fault part_at_load-stuck-off
feeder fault body_escapement_open-stuck-off
feeder until state Aborted
feeder mend body_escapement_open-stuck-off
feeder send Clear
feeder until state Stopped
feeder send Reset
feeder until state Idle
feeder send Start
until alarm screw_nest_wrong
feeder expect physical 4
mend part_at_load-stuck-off
recover
