feeder mode Maintenance
feeder run
feeder once dry-cycle
feeder until on shear_closed
feeder until on gate_open
feeder until step paused
order 100 bph-02
run
feeder still 5s
feeder once step
feeder until on wire_in_trough
feeder until step paused
feeder expect off shear_closed
# One step closes the shear and opens it again.
feeder once step
feeder until on shear_closed
feeder until step paused
feeder expect on shear_open
feeder once cycle
feeder until step paused
feeder refused "with a part in the unit" once dry-cycle
feeder once cycle
until good 1
feeder still 10s
