# Each defect is told from the others and made up for. The twin objects if one reaches the good bin.
order 3 lpg-15kg
run
fault cross-thread
until physical 1
mend cross-thread
fault stripped-thread
until reject 1
expect finished cross-threaded
expect on flap_at_reject
until physical 2
mend stripped-thread
until reject 2
expect finished stripped thread
until physical 3
fault missing-needle
until good 1
expect on flap_at_good
until physical 4
mend missing-needle
# The good part came between, so this third reject holds nothing.
until reject 3
expect finished missing needle
expect no-alarm
until state Completed
expect good 3
expect reject 3
expect physical 6
