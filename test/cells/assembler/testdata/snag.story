# One blast of air frees it, and nobody has to come.
order 100 lpg-15kg
run
feeder fault body-snag
feeder until on body_blast
until good 10
feeder expect no-alarm
feeder expect state Execute
