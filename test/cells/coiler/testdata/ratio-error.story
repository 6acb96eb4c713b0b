order 100 bph-02
run
until good 1
fault cam-lagging
until reject 1
expect finished ratio error
expect state Execute
until state Held
expect reject 3
expect alarm rejects_in_a_row
expect good 1
mend cam-lagging
still 5s
send Unhold
until good 2
expect suspect 0
