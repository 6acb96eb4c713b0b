# The valve assembler and its bowls.
assembler: ensambladora
bowl: vibrador
arm: brazo
body: cuerpo
needle: aguja
flap: aleta
gripper: pinza
index: indexador
motor: motor
screwdriver: atornillador
swing: giro
body blast: soplado de cuerpos
body bowl: vibrador de cuerpos
body escapement: retenedor de cuerpos
needle blast: soplado de agujas
needle bowl: vibrador de agujas
needle escapement: retenedor de agujas
the arm: el brazo
the flap: la aleta
the gripper: la pinza
the index: el indexador
the screwdriver: el atornillador
the swing: el giro del brazo
the body_escapement: el retenedor de cuerpos
the needle_escapement: el retenedor de agujas
the body-escapement: el retenedor de cuerpos
the needle-escapement: el retenedor de agujas
the body-bowl: el vibrador de cuerpos
the needle-bowl: el vibrador de agujas
Check B15 and its cable; if the bit has not turned, free it and check B14.: Revise B15 y su cable; si la punta no giró, destrábela y revise B14.
Check that transducer, its cable and its reset: Revise ese transductor, su cable y su puesta a cero
Check the gripper's fingers and B12: Revise los dedos de la pinza y B12
Check the motor, its valve and both transducers: Revise el motor, su válvula y ambos transductores
Check the pawl, its spring and B9: Revise el trinquete, su resorte y B9
Clean the bowls, the tracks and their sensors.: Limpie los vibradores, las pistas y sus sensores.
Fill the hopper, and name the lot if it is a new one.: Llene la tolva y registre el lote si es nuevo.
Fill the hopper; the feeder resumes by itself.: Llene la tolva; el alimentador continúa solo.
Free the track, and check the bowl's drive and that sensor.: Destrabe la pista y revise el accionamiento del vibrador y ese sensor.
"If it has pieces, Stop the machine before checking that sensor and {@a}.": "Si tiene piezas, pare la máquina antes de revisar ese sensor y {@a}."
If the dial did not turn, mend the ratchet; if it did, mend B9.: Si el plato no giró, repare el trinquete; si giró, repare B9.
"If the hopper is empty, check {@a}.": "Si la tolva está vacía, revise {@a}."
Inspect the screwdriver's bit and the gripper's fingers, and replace them if worn.: Revise la punta del atornillador y los dedos de la pinza, y cámbielos si están gastados.
Load only while the green lamp is on, and check B10.: Cargue solo con la luz verde encendida, y revise B10.
Look for a part on the screwdriver's bit and check both sensors: Busque una pieza en la punta del atornillador y revise ambos sensores
Look for a part that has fallen off the dial and check both sensors: Busque una pieza caída del plato y revise ambos sensores
Lubricate the dial's ratchet and the arm's guide.: Lubrique el trinquete del plato y la guía del brazo.
"No body is at {@a}.": "No hay ningún cuerpo en {@a}."
"No needle is at {@a}.": "No hay ninguna aguja en {@a}."
Read their reasons, and check the bit, the feeder's needles and both lots: Lea sus motivos y revise la punta, las agujas del alimentador y ambos lotes
"The body bowl did not fill its track up to {@a}, even after a blast of air.": "El vibrador de cuerpos no llenó su pista hasta {@a}, ni tras un soplado."
"The needle bowl did not fill its track up to {@a}, even after a blast of air.": "El vibrador de agujas no llenó su pista hasta {@a}, ni tras un soplado."
The dial has to turn, and the feeder has not confirmed that nothing is coming.: El plato debe girar, y el alimentador no ha confirmado que no viene nada.
The feeder has not ended a transfer, so the dial cannot turn.: El alimentador no ha terminado una entrega, y el plato no puede girar.
"The index cylinder is out, and {@a} does not show the pawl in its notch.": "El cilindro indexador está fuera, y {@a} no ve el trinquete en su muesca."
"The screwdriver reached neither its torque at {@a} nor the greatest angle at {@b}.": "El atornillador no alcanzó ni su par en {@a} ni el ángulo máximo en {@b}."
Three parts in a row were rejected.: Se rechazaron tres piezas seguidas.
"{@a} disagrees with what {@b} saw in the same nest.": "{@a} no coincide con lo que vio {@b} en el mismo nido."
"{@a} or {@b} does not read zero with the screwdriver's motor off.": "{@a} o {@b} no marca cero con el motor del atornillador apagado."
"{@a} reached the shut-off torque, and {@b} shows no turn.": "{@a} alcanzó el par de corte, y {@b} no indica giro."
"{@a} sees a part that was not asked for.": "{@a} ve una pieza que no se pidió."
"{@a} shows the body hopper nearly empty.": "{@a} indica que la tolva de cuerpos está casi vacía."
"{@a} shows the needle hopper nearly empty.": "{@a} indica que la tolva de agujas está casi vacía."
"{@a} stayed on through a whole index stroke.": "{@a} siguió activo durante toda una carrera del indexador."
"{@a} still sees a body with the escapement open.": "{@a} aún ve un cuerpo con el retenedor abierto."
"{@a} still sees a needle with the escapement open.": "{@a} aún ve una aguja con el retenedor abierto."
"{@a} still sees a part after the arm has lifted.": "{@a} aún ve una pieza después de subir el brazo."
The arm comes down only over the bins, or with its gripper open over the locked dial.: El brazo solo baja sobre las cajas, o con la pinza abierta sobre el plato trabado.
The arm rises only with the gripper fully open or closed.: El brazo solo sube con la pinza del todo abierta o cerrada.
The arm swings and the flap turns only with the arm up.: El brazo y la aleta solo giran con el brazo arriba.
The body escapement opens only for a part that the machine has asked for, or with nothing at it.: El retenedor de cuerpos solo se abre para una pieza que la máquina haya pedido, o si está vacío.
The needle escapement opens only for a part that the machine has asked for, or with nothing at it.: El retenedor de agujas solo se abre para una pieza que la máquina haya pedido, o si está vacío.
The dial turns only with no part or hand on its way in.: El plato solo gira si no entra ninguna pieza ni mano.
The dial turns only with the arm up, or over the bins.: El plato solo gira con el brazo arriba, o sobre las cajas.
The dial turns only with the screwdriver up.: El plato solo gira con el atornillador arriba.
The gripper moves only with the arm down.: La pinza solo se mueve con el brazo abajo.
The gripper opens only over the dial or the reject bin, unless its part was judged good.: La pinza solo se abre sobre el plato o la caja de rechazos, salvo que su pieza sea buena.
The motor runs only with a part under it.: El motor solo gira con una pieza debajo.
The motor runs only with the screwdriver down.: El motor solo gira con el atornillador abajo.
The screwdriver comes down and a person is invited only with the dial locked.: El atornillador solo baja, y solo se pide carga a mano, con el plato trabado.
"a part at {@a}": "una pieza en {@a}"
"{@a}, no need of a part, or the other stations to be done": "{@a}, que no haga falta pieza, o que terminen las otras estaciones"
nothing to be on its way in: que no venga nada
the machine to ask, a body and a needle: que la máquina pida, un cuerpo y una aguja
the shut-off torque, or too great an angle: el par de corte, o un ángulo excesivo
advance swing: girar el brazo afuera
retract swing: girar el brazo adentro
check load quiet: comprobar la carga
check nests: comprobar los nidos
check part lifted: comprobar la pieza levantada
check transducers: comprobar los transductores
close body_escapement: cerrar el retenedor de cuerpos
open body_escapement: abrir el retenedor de cuerpos
close needle_escapement: cerrar el retenedor de agujas
open needle_escapement: abrir el retenedor de agujas
close flap: cerrar la aleta
open flap: abrir la aleta
close gripper: cerrar la pinza
open gripper: abrir la pinza
extend index: avanzar el indexador
retract index: retraer el indexador
start part: iniciar la pieza
finish part: terminar la pieza
keep grip: mantener el agarre
let body go: soltar el cuerpo
let needle go: soltar la aguja
let load settle: dejar asentar la carga
let strokes end: dejar terminar las carreras
load nest: cargar el nido
lock dial: trabar el plato
look at nests: mirar los nidos
lower arm: bajar el brazo
raise arm: subir el brazo
lower screwdriver: bajar el atornillador
raise screwdriver: subir el atornillador
rest gripper valve: soltar la válvula de la pinza
screw needle: atornillar la aguja
start bowls: arrancar los vibradores
a body is at the escapement: hay un cuerpo en el retenedor
a needle is at the escapement: hay una aguja en el retenedor
a body is in the nest at the loading station: hay un cuerpo en el nido de la estación de carga
a body is in the nest at the unloading station: hay un cuerpo en el nido de la estación de descarga
a body is in the nest under the screwdriver: hay un cuerpo en el nido bajo el atornillador
the angle turned since the motor was switched on; 0 while it is off: el ángulo girado desde que se encendió el motor; 0 si está apagado
the highest torque since the motor was switched on; 0 while it is off: el mayor par desde que se encendió el motor; 0 si está apagado
the arm is down: el brazo está abajo
the arm is up: el brazo está arriba
the arm is over the bins: el brazo está sobre las cajas
the arm is over the dial: el brazo está sobre el plato
the body hopper is nearly empty: la tolva de cuerpos está casi vacía
the needle hopper is nearly empty: la tolva de agujas está casi vacía
the body track is full: la pista de cuerpos está llena
the needle track is full: la pista de agujas está llena
the escapement frees the first body and holds the second: el retenedor suelta el primer cuerpo y retiene el segundo
the escapement frees the first needle and holds the second: el retenedor suelta la primera aguja y retiene la segunda
the escapement holds the first body: el retenedor retiene el primer cuerpo
the escapement holds the first needle: el retenedor retiene la primera aguja
the flap leads to the good bin: la aleta lleva a la caja de buenas
the flap leads to the reject bin: la aleta lleva a la caja de rechazos
the gripper is closed: la pinza está cerrada
the gripper is open: la pinza está abierta
the index cylinder is extended: el cilindro indexador está adelante
the index cylinder is retracted: el cilindro indexador está atrás
the pawl is in a notch of the dial: el trinquete está en una muesca del plato
the screwdriver is down: el atornillador está abajo
the screwdriver is up: el atornillador está arriba
the torque at which the screwdriver stops by itself: el par al que el atornillador se detiene solo
blow air at the mouth of the body track: soplar en la boca de la pista de cuerpos
blow air at the mouth of the needle track: soplar en la boca de la pista de agujas
close the gripper: cerrar la pinza
open the gripper: abrir la pinza
"green lamp: load by hand": "luz verde: cargar a mano"
lower the arm: bajar el brazo
raise the arm: subir el brazo
lower the screwdriver: bajar el atornillador
raise the screwdriver: subir el atornillador
open the body escapement: abrir el retenedor de cuerpos
open the needle escapement: abrir el retenedor de agujas
run the screwdriver's motor: hacer girar el motor del atornillador
swing the arm over the bins: girar el brazo hacia las cajas
swing the arm over the dial: girar el brazo hacia el plato
take the ratchet back: retraer el trinquete
turn the dial by one nest: girar el plato un nido
turn the flap to the good bin: girar la aleta hacia la caja de buenas
turn the flap to the reject bin: girar la aleta hacia la caja de rechazos
vibrate the body bowl: hacer vibrar el vibrador de cuerpos
vibrate the needle bowl: hacer vibrar el vibrador de agujas
a body hangs in the mouth of its track, until a blast of air frees it: un cuerpo se cuelga en la boca de su pista, hasta que un soplado lo suelta
a needle hangs in the mouth of its track, until a blast of air frees it: una aguja se cuelga en la boca de su pista, hasta que un soplado la suelta
a body is wedged in the mouth of its track, until a person frees it: un cuerpo se encaja en la boca de su pista, hasta que alguien lo saca
a needle is wedged in the mouth of its track, until a person frees it: una aguja se encaja en la boca de su pista, hasta que alguien la saca
needles fall out before the bit reaches them: las agujas se caen antes de que llegue la punta
needles start askew, and bind early: las agujas entran torcidas y se agarrotan pronto
the body hopper has run out: la tolva de cuerpos se vació
the needle hopper has run out: la tolva de agujas se vació
the gripper closes without taking the part: la pinza se cierra sin tomar la pieza
the index cylinder strokes without turning the dial: el cilindro indexador hace su carrera sin girar el plato
threads give way before they are tight: las roscas ceden antes de apretar
missing needle: falta la aguja
cross-threaded: rosca cruzada
over-tightened: apriete excesivo
stripped thread: rosca barrida
angle: ángulo
angle window: margen del ángulo
torque: par
free air per part, index and lifts: aire libre por pieza, indexador y elevaciones
greatest angle: ángulo máximo
greatest torque: par máximo
least angle: ángulo mínimo
least torque: par mínimo
max angle: ángulo máximo
max torque: par máximo
min angle: ángulo mínimo
min torque: par mínimo
index torque: par de indexado
screwing time: tiempo de atornillado
screwings: atornillados
sequence: secuencia
shut-off torque: par de corte
torque window above shut-off: margen de par sobre el corte
"there is no sequence {name} (use overlapped or source)": "no existe la secuencia {name} (use overlapped o source)"
the air motor: el motor neumático
the greatest angle: el ángulo máximo
the least angle: el ángulo mínimo
the least torque: el par mínimo
the index cylinder, with a safety factor of 2: el cilindro indexador, con un factor de seguridad de 2
the overshoot as the motor stops: el exceso al detenerse el motor
the screwing step's timeout: el tiempo límite del atornillado
the shut-off torque: el par de corte
the spread of sound joints: la dispersión de las uniones sanas
what the transducer can tell from free running: lo que el transductor distingue del giro libre
what the transducer can tell from no turn: lo que el transductor distingue de no girar
clean tracks: limpiar las pistas
inspect bit: revisar la punta
lubricate dial: lubricar el plato
