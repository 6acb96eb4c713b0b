order 100 rim-15
run
until step lower punch
fault guard-open
wait 20ms
expect alarm guard
expect safe
# Clear fails while the guard is open.
send Clear
until state Aborting
until state Aborted
expect alarm guard
mend guard-open
wait 20ms
still 5s
recover
