order 100 lpg-15kg
refused "load the lot there" lot B-1 body
feeder refused "name one of body, needle" lot B-1
feeder lot B-1 body
feeder lot N-1 needle
run
until step extend index
# Each part keeps the lots that it was drawn from, all the way round.
feeder lot N-2 needle
until good 1
expect finished B-1
expect finished N-1
until good 2
expect finished B-1
expect finished N-2
