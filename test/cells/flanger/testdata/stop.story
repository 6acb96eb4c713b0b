# Stop finishes the tray in hand, and does not wait for a person.
order 100 tray-650x450
run
until step turn tray
send Stop
until state Stopped
expect good 1
expect suspect 0
run
until off curtain_clear
send Stop
wait 20ms
expect state Stopped
