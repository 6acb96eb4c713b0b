# The dial runs empty before the order is given back.
order 50 lpg-15kg
run
until good 2
withdraw
until state Completed
expect suspect 0
expect good 4
expect physical 4
