# A part that sticks stops the machine, is recorded as suspect, and is made up for.
order 3 KIND-part
run
until good 1
fault part-sticks
until alarm nest_not_empty
until state Aborted
expect safe
expect suspect 1
mend part-sticks
recover
until state Completed
expect good 3
