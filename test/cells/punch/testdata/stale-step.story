# A step that was asked for long ago does not run when a rim can come at last.
order 5 rim-15
mode Maintenance
run
wait 1s
feeder send Hold
wait 1s
once step
wait 600s
expect no-alarm
feeder send Unhold
wait 5s
expect off rim_in_cradle
