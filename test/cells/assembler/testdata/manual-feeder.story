feeder mode Manual
feeder run
feeder refused "only for a part that the machine has asked for" jog body_escapement.open 1s
feeder refused "only for a part that the machine has asked for" jog needle_escapement.open 1s
feeder jog needle_bowl.run 1s
feeder jog body_blast.blow 1s
wait 20ms
feeder expect safe
feeder expect physical 0
