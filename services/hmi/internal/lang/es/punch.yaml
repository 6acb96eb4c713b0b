# The rim punch and its chute.
kind/punch: punzonadora
punch: punzón
chute: rampa
rim: aro
cradle: cuna
pusher: empujador
ejector: expulsor
escapement: retenedor
the punch: el punzón
the cradle: la cuna
the pusher: el empujador
the ejector: el expulsor
the escapement: el retenedor
Check that the rim rests against the stop, and check S1: Compruebe que el aro apoye en el tope y revise S1
Clear the exit chute and check S3: Despeje la rampa de salida y revise S3
Free it and check that sensor: Elimine el atasco y revise ese sensor
Free the rim and check B1: Destrabe el aro y revise B1
Free the rim.: Destrabe el aro.
"If it is seated, check B5; if there is none, check {@a}.": "Si está asentado, revise B5; si no hay ninguno, revise {@a}."
If there are some, Stop the machine before checking B1.: Si los hay, pare la máquina antes de revisar B1.
Inspect the escapement for wear, and clean the queue sensor.: Revise el desgaste del retenedor y limpie el sensor de la fila.
Load rims into the chute; the feeder resumes by itself.: Cargue aros en la rampa; el alimentador continúa solo.
Lubricate the cradle's pivot and the pusher's and ejector's guides, and check the air lines for leaks.: Lubrique el pivote de la cuna y las guías del empujador y del expulsor, y busque fugas en las líneas de aire.
"No rim is at {@a}.": "No hay ningún aro en {@a}."
Regrind or replace the punch, and inspect the die.: Rectifique o cambie el punzón, y revise la matriz.
Take any second rim out of the chute's mouth and check S1: Saque cualquier segundo aro de la boca de la rampa y revise S1
Take the rim or the slug out of the die and check B5: Saque el aro o el recorte de la matriz y revise B5
The cradle has to tilt, and the feeder has not confirmed that no rim is coming.: La cuna debe inclinarse, y el alimentador no ha confirmado que no viene ningún aro.
"The ejected rim did not pass {@a}.": "El aro expulsado no pasó por {@a}."
"The push did not bring a rim to {@a}: the rim or the pusher is jammed.": "El empuje no llevó un aro hasta {@a}: el aro o el empujador está atascado."
"{@a} is on with the cradle tilted, where no rim can touch it.": "{@a} está activo con la cuna inclinada, donde ningún aro puede tocarlo."
"{@a} saw a rim arrive and no longer sees it.": "{@a} vio llegar un aro y ya no lo ve."
"{@a} stays on: a rim is standing in the exit chute.": "{@a} sigue activo: hay un aro detenido en la rampa de salida."
"{@a} still sees a rim after the ejector's stroke.": "{@a} aún ve un aro tras la carrera del expulsor."
"{@a} still sees a rim with the escapement open.": "{@a} aún ve un aro con el retenedor abierto."
A push begins only with the die empty.: El empuje solo empieza con la matriz vacía.
A rim is invited only with the cradle upright.: Solo se pide un aro con la cuna vertical.
The cradle tilts only with no rim on its way in.: La cuna solo se inclina si no viene ningún aro.
The ejector extends and the cradle moves only with the pusher retracted.: El expulsor solo avanza, y la cuna solo se mueve, con el empujador atrás.
The ejector extends and the cradle returns only after a push has gone all the way.: El expulsor solo avanza, y la cuna solo regresa, tras un empuje completo.
The ejector extends and the pusher moves only with the punch up.: El expulsor solo avanza, y el empujador solo se mueve, con el punzón arriba.
The escapement opens only for a rim that the machine has asked for, or with no rim at it.: El retenedor solo se abre para un aro que la máquina haya pedido, o si no tiene ninguno.
The punch strokes only with a rim seated.: El punzón solo baja con un aro asentado.
The punch strokes only with the pusher stopped against the rim, after a whole push.: El punzón solo baja con el empujador detenido contra el aro, tras un empuje completo.
The pusher extends and the punch strokes only after an eject has gone all the way.: El empujador solo avanza, y el punzón solo baja, tras una expulsión completa.
The pusher extends and the punch strokes only with the ejector retracted.: El empujador solo avanza, y el punzón solo baja, con el expulsor atrás.
The pusher extends only with the cradle tilted.: El empujador solo avanza con la cuna inclinada.
"a rim at {@a}": "un aro en {@a}"
no rim to be on its way: que no venga ningún aro
the machine to ask, and a rim: que la máquina pida, y un aro
check chute quiet: comprobar la rampa
check die empty: comprobar la matriz vacía
close escapement: cerrar el retenedor
open escapement: abrir el retenedor
extend ejector: avanzar el expulsor
retract ejector: retraer el expulsor
extend pusher: avanzar el empujador
retract pusher: retraer el empujador
start rim: iniciar el aro
finish rim: terminar el aro
let pusher stop: dejar parar el empujador
let rim go: soltar el aro
let rim settle: dejar asentar el aro
lower punch: bajar el punzón
withdraw punch: subir el punzón
push rim: empujar el aro
push through: completar el empuje
return cradle: regresar la cuna
tilt cradle: inclinar la cuna
see rim out: ver salir el aro
a rim is at the cradle's stop: hay un aro en el tope de la cuna
a rim is at the escapement: hay un aro en el retenedor
a rim is in the centring guides: hay un aro en las guías de centrado
a rim is passing down the exit chute: un aro baja por la rampa de salida
the cradle is upright: la cuna está vertical
the cradle lies flat: la cuna está horizontal
the ejector is extended: el expulsor está adelante
the ejector is retracted: el expulsor está atrás
the escapement frees the first rim and holds the second: el retenedor suelta el primer aro y retiene el segundo
the escapement holds the first rim: el retenedor retiene el primer aro
the punch is through the rim: el punzón atravesó el aro
the punch is withdrawn: el punzón está arriba
the pusher is at full stroke, so it met no rim: el empujador completó su carrera, así que no encontró aro
the pusher is retracted: el empujador está atrás
extend the ejector: avanzar el expulsor
retract the ejector: retraer el expulsor
extend the pusher: avanzar el empujador
retract the pusher: retraer el empujador
"green lamp: load": "luz verde: cargar"
"red lamp: wait": "luz roja: esperar"
let air and oil reach the valves: dar paso al aire y al aceite hacia las válvulas
lower the punch: bajar el punzón
open the escapement: abrir el retenedor
return the cradle: regresar la cuna
tilt the cradle: inclinar la cuna
a rim jams between the cradle and the guides: un aro se atasca entre la cuna y las guías
a rim sticks in the chute, short of the cradle: un aro se traba en la rampa, antes de la cuna
no rim follows the one at the escapement: no llegan más aros tras el del retenedor
size: tamaño
hole: agujero
die clearance per side: holgura de la matriz por lado
free air per rim: aire libre por aro
punch force: fuerza de punzonado
punch stroke: carrera del punzón
punch strokes: golpes del punzón
push and eject load: carga de empuje y expulsión
push and eject margin: margen de empuje y expulsión
tilt load: carga de inclinación
tilt margin: margen de inclinación
parts per shift at 75%: piezas por turno al 75%
a rim that rolls down the chute: un aro que ruede por la rampa
the centring guides: las guías de centrado
the cradle's floor: el piso de la cuna
the hole's diameter: el diámetro del agujero
the largest valve hole: el mayor agujero de válvula
the narrowest rim made: el aro más angosto que se fabrica
the pusher and the ejector: el empujador y el expulsor
the thinnest sheet used: la chapa más delgada que se usa
the tilt cylinder: el cilindro de inclinación
renew punch: renovar el punzón
lubricate slides: lubricar las guías
inspect escapement: revisar el retenedor
The order is for another size of hole than the last, and no sensor tells which punch is fitted.: La orden es de otro tamaño de agujero que la anterior, y ningún sensor dice qué punzón hay montado.
Stop and isolate the machine, fit the order's punch and die: Pare y aísle la máquina, y monte el punzón y la matriz de la orden
