# The source design's own fault: the mould ends 2° short, and the encoder cannot tell.
order 100 tray-650x450
run
fault mould-key-loose
until alarm turn_short
wait 20ms
expect suspect 1
expect physical 0
mend mould-key-loose
recover
