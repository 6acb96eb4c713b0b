by-hand
order 4 lpg-15kg
lot B-9 body
lot N-9 needle
run
until on lamp_load
until step extend index
expect off lamp_load
# The next part is loaded while this one is screwed.
until on lamp_load
until on part_at_load
expect on motor_run
until state Completed
expect good 4
expect physical 4
expect finished B-9
expect finished N-9
expect off part_at_load
