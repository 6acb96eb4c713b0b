order 100 bph-02
feeder fault wheel-slipping
run
until on wire_at_entry
feeder mend wheel-slipping
until alarm rollers_jammed
wait 20ms
expect safe
expect suspect 1
# A Reset does not free it. The person does, a little later.
send Clear
until state Stopped
send Reset
until state Aborted
expect alarm rollers_jammed
recover
expect suspect 1
expect reject 0
