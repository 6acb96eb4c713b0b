by-hand
order 2 bph-02
lot H-9
run
until on lamp_load
until step wind spring
expect off lamp_load
# The next blank goes in while the cam comes round.
until on lamp_load
expect step bring cam round
until state Completed
expect good 2
expect physical 2
expect finished H-9
expect off wire_at_entry
