order 5 tag-8
run
until good 1
fault stamp-seized
until alarm stamp.lower_stalled
mend stamp-seized
recover
until state Completed
expect good 5
expect suspect 1
