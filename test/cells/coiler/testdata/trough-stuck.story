order 100 bph-02
feeder fault trough-stuck
run
feeder until alarm trough_not_empty
until alarm feeder_halted
feeder mend trough-stuck
recover
expect suspect 0
expect reject 0
