order 100 bph-02
run
until step wind spring
wait 1s
fault guard-open
wait 20ms
expect alarm guard
expect safe
wait 1s
mend guard-open
wait 20ms
still 5s
# Homing winds the rest of the blank, and drops it as scrap.
send Clear
until state Stopped
send Reset
until step run wire off
until state Idle
expect off wire_on_mandrel
expect on cam_home
expect on mandrel_home
# A blank that somebody could have touched is scrapped too.
feeder expect on wire_in_trough
feeder fault guard-open
wait 1s
feeder mend guard-open
feeder send Clear
feeder until state Stopped
feeder run
feeder expect off wire_in_trough
recover
expect suspect 1
