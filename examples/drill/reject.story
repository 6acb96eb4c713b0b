# A short hole is measured and goes to the rejects, and the order is made up.
order 4 block-12
run
until good 1
fault drill-broken
until reject 1
expect finished the hole has the wrong depth
mend drill-broken
until state Completed
expect good 4
