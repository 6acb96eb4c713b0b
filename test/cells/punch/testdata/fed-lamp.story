# Nobody is invited to load a machine that its feeder is loading.
order 5 rim-15
run
feeder until step record release
expect off lamp_load
expect on lamp_wait
