# What every unit, cylinder and axis says.
"{@a}": "{@a}"
"{@a} and {+b}": "{@a} y {+b}"
"{@a} or {+b}": "{@a} o {+b}"
"{@a}, {+b}": "{@a}, {+b}"
"{#time}": "{#time}"
"{#time} and {+what}": "{#time} y {+what}"
"{@a} to be off": "que se apague {@a}"
"{@a} and {@b} to be off": "que se apaguen {@a} y {@b}"
"{@a}, and {@b} to be off": "{@a}, y que se apague {@b}"
"{@a} with {@b} off": "{@a} con {@b} apagado"
"{@a} and {@b} to read zero": "que {@a} y {@b} marquen cero"
nothing: nada
ready: preparada
paused: en pausa
manual: manual
an order: una orden
a jog: un movimiento manual
a step or a cycle to be asked for: que se pida un paso o un ciclo
the I/O module to obey: que el módulo de E/S obedezca
the record to be stored: que se guarde el registro
air pressure: presión de aire
switch on: conectar
"in step {+step}": "en el paso «{+step}»"
"in step {+a} and {+b}": "en los pasos «{+a}» y «{+b}»"
"waiting for {+what}": "espera {+what}"
"confirm {+step}": "confirmar: {+step}"
any transfer to end: que termine cualquier entrega
close transfer: cerrar la entrega
end transfer: terminar la entrega
hear from feeder: consultar al alimentador
record release: registrar la entrega
"the feeder to end the transfer, or {#time}": "que el alimentador termine la entrega, o {#time}"
"{+remedy}, then Clear, Reset and Start.": "{+remedy}; luego Despejar, Rearmar y Arrancar."
"{+remedy}, then Reset and Start.": "{+remedy}; luego Rearmar y Arrancar."
"{+remedy}, then Unhold.": "{+remedy}; luego Liberar."
"{+remedy}, then Clear.": "{+remedy}; luego Despejar."
Then Clear, Reset and Start.: Luego Despejar, Rearmar y Arrancar.
Then Unhold, or Clear, Reset and Start if the guard was opened.: Luego Liberar o, si se abrió la guarda, Despejar, Rearmar y Arrancar.
Then Unhold.: Luego Liberar.
Wait.: Espere.
A part left the feeder and was not seen to arrive.: Una pieza salió del alimentador y no se la vio llegar.
A part was interrupted, and is recorded as suspect.: Una pieza quedó interrumpida y se registró como dudosa.
Add an order, and check that the line service is running.: Añada una orden y compruebe que el servicio de línea funcione.
An order of another recipe or version was paused or cancelled, and its material or tools may still be in the machine or the feeder.: Se pausó o canceló una orden de otra receta o versión, y su material o sus herramientas pueden seguir en la máquina o el alimentador.
At the next stop, with the supply off, check its seals, hoses, flow controls and guides.: En la próxima parada, sin presión, revise sus sellos, mangueras, reguladores de caudal y guías.
Check NATS and its disk space.: Revise NATS y su espacio en disco.
Check the I/O module, the MQTT broker, the gateway and NATS: Revise el módulo de E/S, el broker MQTT, la pasarela y NATS
Check the air supply and the pressure switch.: Revise el suministro de aire y el presostato.
Check the gateway, the MQTT broker and the load on the controller's host; if the event log was replaced, restart the gateway and the module.: Revise la pasarela, el broker MQTT y la carga del equipo del controlador; si se reemplazó el registro de eventos, reinicie la pasarela y el módulo.
Check the pressure switch and the dump valve: Revise el presostato y la válvula de descarga
Events cannot be stored, and no part is made without its record.: No se pueden guardar eventos, y no se hace ninguna pieza sin su registro.
Go back to that release, or cancel the order and add another with a recipe that passes takt recipe check.: Vuelva a esa versión, o cancele la orden y añada otra con una receta que pase takt recipe check.
If it was slowed on purpose, use takt unit relearn.: Si se hizo más lento a propósito, use takt unit relearn.
"If the safety circuit has dumped the air and has no alarm, mend {+tags}.": "Si el circuito de seguridad descargó el aire y no hay alarma, repare {+tags}."
"It holds again: Unhold says that it is ready for this order.": "Se retendrá de nuevo: Liberar confirma que está lista para esta orden."
Look the machine over: Inspeccione la máquina
Make sure that nobody is in the machine and close the guard: Asegúrese de que no haya nadie en la máquina y cierre la guarda
Make sure that nobody is in the machine and release the e-stop: Asegúrese de que no haya nadie en la máquina y suelte el paro de emergencia
Make sure that nobody is in the machine: Asegúrese de que no haya nadie en la máquina
No whole set of inputs has arrived since the controller started.: No ha llegado un juego completo de entradas desde que se inició el controlador.
Open the guard, look for it on the way in and check the sensor that should see it: Abra la guarda, búsquela en la entrada y revise el sensor que debía verla
Refill it; its own alarm says what it lacks.: Recárguelo; su propia alarma dice qué le falta.
"Reset cannot move anything, because {@a} stays off.": "Rearmar no puede mover nada, porque {@a} sigue apagado."
Reset, then find the part, in the machine or where parts leave it, and set it aside before Start.: Pulse Rearmar, busque la pieza en la máquina o a su salida, y apártela antes de Arrancar.
See that the feeder's service is running and is not paused in mid-cycle.: Compruebe que el servicio del alimentador funcione y no esté en pausa a medio ciclo.
See the feeder's own state and alarms, and send it the commands that bring it to Execute.: Mire el estado y las alarmas del alimentador, y dele los mandos que lo pongan en marcha.
Start the feeder's service, and send the feeder the commands that bring it to Execute.: Inicie el servicio del alimentador y dele los mandos que lo pongan en marcha.
Start the feeder's service: Inicie el servicio del alimentador
Start the gateway and the I/O module, and check the unit's wiring in the plant file.: Inicie la pasarela y el módulo de E/S, y revise el cableado de la unidad en el archivo de planta.
Stop the machine, take them out: Pare la máquina y sáquelos
"The I/O module is not obeying its outputs: its watchdog has tripped.": "El módulo de E/S no obedece a sus salidas: se disparó su watchdog."
"The e-stop is pressed, or the circuit of {@a} is broken.": "El paro de emergencia está pulsado, o el circuito de {@a} está cortado."
The feeder has nothing to hand over.: El alimentador no tiene nada que entregar.
The feeder is not running.: El alimentador no está en marcha.
The feeder's controller does not answer.: El controlador del alimentador no responde.
"The guard is open, or the circuit of {@a} is broken.": "La guarda está abierta, o el circuito de {@a} está cortado."
The machine is started and has no order.: La máquina está arrancada y no tiene orden.
The machine resumes by itself.: La máquina continúa sola.
The order in hand was begun by another release of Takt, and this one refuses its recipe.: La orden en curso la empezó otra versión de Takt, y esta rechaza su receta.
The unit resumes by itself.: La unidad continúa sola.
The unit's inputs are stale or unknown.: Las entradas de la unidad están desactualizadas o se desconocen.
The unit's last controller ended without shutting down.: El último controlador de la unidad terminó sin apagarse en orden.
"There is no air pressure at {@a}.": "No hay presión de aire en {@a}."
Treat the unit as under pressure.: Trate la unidad como si estuviera presurizada.
"{@a} shows pressure although the air is switched off.": "{@a} indica presión aunque el aire está cortado."
Nothing moves while the e-stop is pressed.: Nada se mueve con el paro de emergencia pulsado.
Nothing moves while the guard is open.: Nada se mueve con la guarda abierta.
Nothing moves while the light curtain is broken.: Nada se mueve con la cortina de luz interrumpida.
"Check that sensor and its cable, and {+part} for leaks": "Revise ese sensor y su cable, y busque fugas en {+part}"
"Free {+part}, and check its supply, its valve and that sensor": "Destrabe {+part} y revise su suministro, su válvula y ese sensor"
"If {+part} has moved, mend that sensor.": "Si {+part} se movió, repare ese sensor."
If not, free it and check its supply and its valve.: Si no, elimine el atasco y revise su suministro y su válvula.
"See where {+part} is and mend the sensor at the other end": "Mire dónde está {+part} y repare el sensor del otro extremo"
"{+part} did not {+move} in time: {@a} did not come on.": "{+part} no logró {+move} a tiempo: {@a} no se activó."
"{+part} has become slow, and will stop the unit if it gets worse.": "{+part} va más despacio y parará la unidad si empeora."
"{+part} shows both ends at once: {@a} and {@b} are on.": "{+part} indica ambos extremos a la vez: {@a} y {@b} están activos."
"{+part} was told to {+move}, and {@a} stayed on.": "{+part} debía {+move}, y {@a} siguió activo."
"{@a} went off although {+part} was not told to move.": "{@a} se apagó aunque {+part} no debía moverse."
"{motion} takes {#a} s, normally {#b} s, and fails at {#c} s": "{motion} tarda {#a} s, normalmente {#b} s, y falla a los {#c} s"
"{motion} takes {#a} s, is meant to take {#b} s, and fails at {#c} s": "{motion} tarda {#a} s, debería tardar {#b} s, y falla a los {#c} s"
"{+a}; {+b}": "{+a}; {+b}"
"The {+axes} job did not end in time.": "El movimiento de {+axes} no terminó a tiempo."
"The {+axes} job ended with an axis away from its target.": "El movimiento de {+axes} terminó con un eje lejos de su destino."
"The edge did not take the {+axes} job.": "El módulo no aceptó el movimiento de {+axes}."
"The edge refused the {+axes} table: it passes a limit, or starts where the axes are not.": "El módulo rechazó la tabla de {+axes}: supera un límite o empieza donde no están los ejes."
"The edge stopped the {+axes} job: the drives lost their supply.": "El módulo detuvo el movimiento de {+axes}: los accionamientos perdieron la alimentación."
"the {+axes} job to end": "que termine el movimiento de {+axes}"
axes: ejes
winder: bobinado
feed: avance
"{+axis} did not follow its table.": "{+axis} no siguió su tabla."
"{+axis}'s home switch did not come on and go off at one place.": "{+axis} tiene un sensor de origen que no se activó y apagó en un mismo punto."
Check the drives and the edge module: Revise los accionamientos y el módulo de E/S
Check the drives and the safety circuit: Revise los accionamientos y el circuito de seguridad
Check the edge module and the wiring of its table: Revise el módulo de E/S y el cableado de su tabla
Check the encoders and the couplings: Revise los encoders y los acoples
Check the recipe against the drives' limits: Compare la receta con los límites de los accionamientos
Check that switch and the encoder's coupling: Revise ese sensor y el acople del encoder
"Check that switch and {@a}": "Revise ese sensor y {@a}"
"Free the axis or jog it off its end stop, and check its drive, its encoder and {+what}": "Destrabe el eje o sáquelo a mano del tope, y revise su accionamiento, su encoder y {+what}"
"{#error} {unit}, over {#most}": "{#error} {unit}, más de {#most}"
let the axes move: permitir que los ejes se muevan
the motion table: la tabla de movimiento
the number of the job to run: el número del movimiento por ejecutar
the checksum of the job's table: la suma de control de la tabla del movimiento
the checksum of the table that the edge holds: la suma de control de la tabla que tiene el módulo
the number of the last job that the edge took: el número del último movimiento que aceptó el módulo
the state of that job: el estado de ese movimiento
how far that job has run: cuánto ha avanzado ese movimiento
"where {+axis} is": "dónde está {+axis}"
"{+axis}'s largest following error in that job": "el mayor error de seguimiento de {+axis} en ese movimiento"
the e-stop is released: el paro de emergencia está suelto
the guard is closed: la guarda está cerrada
there is pressure after the safety circuit's dump valve: hay presión tras la válvula de descarga del circuito de seguridad
there is pressure after the soft-start valve: hay presión tras la válvula de arranque progresivo
let air reach the valves: dar paso al aire hacia las válvulas

# The twins' common faults.
"{tag} reads {#n} whatever happens": "{tag} marca {#n} pase lo que pase"
"{tag} keeps the reading that it has now": "{tag} se queda con la lectura actual"
"{+part} does not move": "{+part} no se mueve"
"{+part} leaks, and is 0.1% slower with every stroke": "{+part} tiene una fuga y va un 0.1% más despacio en cada carrera"
"{+part} motor does not turn": "el motor de {+part} no gira"
"{+part} reaches only a tenth of its speed": "{+part} solo alcanza un décimo de su velocidad"
the air supply has failed: falla el suministro de aire
the e-stop is pressed: se pulsa el paro de emergencia
the guard is open: se abre la guarda

# The line service's alarms.
"The task {name} is due.": "La tarea {name} está vencida."
"Then record it: takt maintenance done {unit} {task}": "Luego regístrela: takt maintenance done {unit} {task}"
"{+interval} since {date}": "{+interval} desde {date}"
"{#n} h of running": "{#n} h de marcha"
"1 day": "1 día"
"{#n} days": "{#n} días"
"{#n} {+counter} since {date}": "{#n} {+counter} desde {date}"
"The values of {name} have drifted from their chart's centre.": "Los valores de {name} se han desviado del centro de su gráfico."
"See takt report chart {unit} {name}, and check the tool, the material and the gauge.": "Mire el gráfico de control de {name} en {unit}, y revise la herramienta, el material y el instrumento."
If the change was meant, use takt quality restart.: Si el cambio fue intencional, use takt quality restart.
"{recipe}: up from {*centre}, past {*margin}": "{recipe}: subió desde {*centre}, más allá de {*margin}"
"{recipe}: down from {*centre}, past {*margin}": "{recipe}: bajó desde {*centre}, más allá de {*margin}"

# Recipes and records.
"recipe {name} cannot be made: {+faults}: correct the recipe": "la receta {name} no se puede fabricar: {+faults}: corríjala"
"{+figure} is not a number": "«{+figure}» no es un número"
"{+figure} is {*value}, under the least of {*limit} ({+why})": "«{+figure}» vale {*value}, menos que el mínimo de {*limit} ({+why})"
"{+figure} is {*value}, over the most of {*limit} ({+why})": "«{+figure}» vale {*value}, más que el máximo de {*limit} ({+why})"
"recipe file:{#line}: the name {name} is not valid: use the small letters a to z and digits, with - _ or . between them": "línea {#line}: el nombre {name} no es válido: use minúsculas de la a a la z y dígitos, con - _ o . entre ellos"
"aborted: {*why}": "abortada: {*why}"
stopped in mid-cycle: parada a medio ciclo
name: nombre
cycle time: tiempo de ciclo
thickness: espesor
width: ancho
length: largo
mass: masa
diameter: diámetro
turns: vueltas
parts: piezas
service air unit: revisar la unidad de aire
Drain the air filter, and top up the lubricator.: Purgue el filtro de aire y rellene el lubricador.
Drain the air filter.: Purgue el filtro de aire.

# Motions.
advance: avanzar
back: atrás
blow: soplar
close: cerrar
extend: avanzar
forward: adelante
jog/in: acercar
jog/out: alejar
left: izquierda
right: derecha
lower: bajar
open: abrir
raise: subir
retract: retroceder
return: regresar
reverse: invertir
run: marcha
tilt: inclinar
tip: volcar
turn: girar
withdraw: subir
admit: admitir
warn: avisar
