order 100 lpg-15kg
run
until good 1
until step retract swing
fault estop
wait 20ms
expect state Aborted
# One is in the gripper and one under the screwdriver. The third had not been started.
expect suspect 2
expect on gripper_closed
expect on part_at_screw
expect on part_at_load
mend estop
wait 20ms
still 5s
send Clear
until state Stopped
send Reset
until on gripper_opened
expect on flap_at_reject
until state Idle
expect on flap_at_reject
expect off part_at_load
expect off part_at_screw
expect off part_at_unload
expect good 1
recover
expect suspect 2
