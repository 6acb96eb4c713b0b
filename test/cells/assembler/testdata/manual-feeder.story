feeder mode Manual
feeder run
feeder refused "interlock body_wanted" jog body_escapement.open 1s
feeder refused "interlock needle_wanted" jog needle_escapement.open 1s
feeder jog needle_bowl.run 1s
feeder jog body_blast.blow 1s
wait 20ms
feeder expect safe
feeder expect physical 0
