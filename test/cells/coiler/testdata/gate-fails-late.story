# The feeder saw the blank leave before its gate failed, so no second follows the one that is stuck in the slide.
order 100 bph-02
fault blank-stuck
feeder fault gate_open-stuck-off
run
feeder until alarm gate.open_timeout
feeder until state Aborted
feeder mend gate_open-stuck-off
feeder send Clear
feeder until state Stopped
feeder run
until alarm part_missing
feeder expect physical 1
