order 100 lpg-15kg
run
until good 1
fault ratchet-slips
until alarm dial_not_turned
expect physical 2
mend ratchet-slips
recover
