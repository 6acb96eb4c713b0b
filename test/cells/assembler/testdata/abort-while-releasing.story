# The valve is set to open over the good bin. The part is now suspect, so it must not fall there.
order 100 lpg-15kg
run
until step open gripper
wait 10ms
fault estop
wait 1s
expect off gripper_closed
expect on flap_at_good
mend estop
wait 20ms
send Clear
until state Stopped
send Reset
until on gripper_opened
expect on flap_at_reject
recover
