order 2 rim-15
run
fault rim-jam
until alarm rim_not_seated
wait 20ms
expect state Aborted
expect safe
expect suspect 1
expect alarm suspect_part
# A Reset with the rim still jammed gets no further, and breaks nothing.
send Clear
until state Stopped
send Reset
until state Aborted
expect alarm rim_not_seated
mend rim-jam
# The suspect rim is made up for.
recover
until state Completed
expect good 2
expect suspect 1
expect physical 2
