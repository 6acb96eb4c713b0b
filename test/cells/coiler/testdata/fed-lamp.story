# Nobody is invited to load a machine that its feeder is loading.
order 5 bph-02
run
feeder until step record release
expect off lamp_load
