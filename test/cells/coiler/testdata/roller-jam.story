order 100 bph-02
run
fault roller-jam
until alarm rollers_jammed
wait 1s
still 60s
expect on wire_in_rollers
mend roller-jam
recover
expect suspect 1
