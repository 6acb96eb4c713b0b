mode Maintenance
run
still 5s
once dry-cycle
until on sorter_at_good
until step paused
expect physical 0
order 100 bph-02
once step
until on wire_in_rollers
until step paused
still 5s
expect on wire_on_mandrel
refused "with a part in the unit" once dry-cycle
once cycle
until step paused
wait 20ms
expect good 1
# No blank is called ahead, so a dry cycle can follow.
still 10s
expect off wire_at_entry
once dry-cycle
