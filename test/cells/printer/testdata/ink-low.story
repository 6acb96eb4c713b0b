order 100 drum-55gal
lot INK-1
run
until step print to the right
fault ink-low
until state Suspended
expect alarm ink_low
wait 20ms
expect good 1
expect finished INK-1
still 30s
lot INK-2
mend ink-low
until good 2
expect finished INK-2
expect no-alarm
