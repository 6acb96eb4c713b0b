feeder mode Manual
# A Reset sent to the machine does not reach a feeder that somebody is working on.
run
feeder expect state Stopped
feeder run
feeder refused "interlock rim_wanted" jog escapement.open 1s
feeder expect physical 0
