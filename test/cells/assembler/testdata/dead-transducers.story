order 100 lpg-15kg
run
# The tool shuts off by itself, so a dead torque signal harms nothing.
fault torque-dead
until alarm screw_stalled
expect good 0
mend torque-dead
recover
# Torque with no angle is the transducer's fault, not the thread's.
fault angle-dead
until alarm no_angle
until finished no_angle
expect reject 0
mend angle-dead
recover
