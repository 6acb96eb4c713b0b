# An arm that sticks while the drum is turning ends the indexing early. The print is not passed as good.
by-hand
order 100 drum-55gal
run
until step index drum
fault cap_at_mark-stuck-on
until step print to the right
wait 2s
mend cap_at_mark-stuck-on
until reject 1
expect good 0
recover
