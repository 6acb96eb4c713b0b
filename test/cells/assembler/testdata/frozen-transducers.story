order 100 lpg-15kg
run
until step screw needle
until step raise screwdriver
# The angle keeps a good joint's reading, which would pass a crossed thread.
fault angle-frozen
fault cross-thread
until alarm transducer_not_zero
expect good 0
mend angle-frozen
mend cross-thread
recover
until step screw needle
until step raise screwdriver
fault torque-frozen
until alarm transducer_not_zero
expect reject 0
mend torque-frozen
recover
