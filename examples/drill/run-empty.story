# A Stop finishes the block at each station.
order 100 block-20
run
until good 2
until step lower quill
send Stop
until state Stopped
expect suspect 0
expect off block_at_gauge
