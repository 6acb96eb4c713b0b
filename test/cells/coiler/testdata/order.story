# An order is made exactly, and no blank is cut beyond it.
order 3 bph-02
run
until step wind spring
wait 1s
feeder expect step feed wire
until state Completed
expect good 3
expect physical 3
expect finished blank_length
expect finished ratio_error
feeder expect physical 3
feeder expect off wire_in_trough
expect off wire_at_entry
wait 100ms
expect safe
expect no-alarm
feeder expect no-alarm
feeder still 20s
