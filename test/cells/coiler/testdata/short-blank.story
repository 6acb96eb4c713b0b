# The wheel reads 560 mm all the same. Only the coiler can tell.
order 2 bph-02
feeder fault wheel-worn
run
until reject 1
expect finished short blank
expect good 0
feeder mend wheel-worn
until state Completed
expect good 2
