order 100 bph-02
run
until good 1
feeder until step feed wire
feeder fault shear-blunt
feeder until alarm trough_not_empty
feeder mend shear-blunt
recover
expect suspect 0
expect reject 0
