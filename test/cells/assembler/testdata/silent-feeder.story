# A feeder that dies between transfers is asked for nothing until the dial has run out.
order 100 lpg-15kg
run
until good 1
feeder kill
until alarm feeder_silent
expect good 3
expect suspect 0
feeder restart
recover
