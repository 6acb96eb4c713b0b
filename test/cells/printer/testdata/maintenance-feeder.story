feeder mode Maintenance
feeder run
feeder refused "with a part in the unit" once dry-cycle
feeder still 5s
# One cycle moves the belt by one cleat.
feeder once cycle
feeder until off at_cleat
feeder until step paused
feeder expect on at_cleat
feeder still 10s
