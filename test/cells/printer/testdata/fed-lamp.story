# Nobody is invited to load a machine that its feeder is loading.
order 5 drum-55gal
run
feeder until step record release
expect off lamp_load
