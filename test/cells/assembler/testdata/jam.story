order 100 lpg-15kg
run
feeder fault needle-jam
feeder until on needle_blast
feeder expect no-alarm
feeder until state Held
feeder expect alarm needle_jam
until alarm feeder_halted
feeder expect off needle_bowl_run
feeder still 30s
feeder mend needle-jam
feeder still 5s
feeder send Unhold
until good 10
expect suspect 0
feeder expect no-alarm
