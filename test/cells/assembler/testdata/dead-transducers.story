order 100 lpg-15kg
run
# The tool shuts off by itself, so a dead torque signal harms nothing.
fault torque-dead
until alarm screw_stalled
expect good 0
mend torque-dead
recover
# With no angle, nothing passes as good.
fault angle-dead
until alarm rejects_in_a_row
expect finished cross-threaded
mend angle-dead
recover
