by-hand
order 2 tray-650x450
lot T-9 tray
lot W-4 wire
run
# The curtain is broken for loading, with the pump off, and that is no fault.
until off curtain_clear
expect on lamp_load
expect off lamp_keep_out
expect off pump_run
until on start_button
expect no-alarm
expect off clamp_lower
until step turn tray
expect on lamp_keep_out
expect off lamp_load
until state Completed
expect good 2
expect physical 2
expect finished T-9
expect finished W-4
expect finished path_error
until off tray_present
expect no-alarm
