# The tray flanger.
flanger: rebordeadora
tray: bandeja
carriage: carro
swivel: cabezal
clamp: mordaza
pump: bomba
tool: rodillo
value/rim: reborde
the tray: la bandeja
the carriage: el carro
the swivel: el cabezal
the clamp: la mordaza
the pump: la bomba
Change the hydraulic oil and its filter.: Cambie el aceite hidráulico y su filtro.
Check that sensor, and that the mould turns with its shaft: Revise ese sensor, y que el molde gire con su eje
Check that the ball screw, the rails, the chain and the swivel's gear are lubricated.: Compruebe que el husillo, los rieles, la cadena y el engranaje del cabezal estén lubricados.
Check the mould's key on its shaft and that sensor: Revise la chaveta del molde en su eje y ese sensor
Check the pump, the clamp's pressure valve and that switch.: Revise la bomba, la válvula de presión de la mordaza y ese presostato.
Check the rails' lubrication and the drives' tuning: Revise la lubricación de los rieles y el ajuste de los accionamientos
Check the switch that is on, and that axis's coupling: Revise el sensor activo y el acople de ese eje
Clear the light curtain and clean its lenses: Despeje la cortina de luz y limpie sus lentes
Fill the lubrication pump.: Llene la bomba de lubricación.
Free the button: Destrabe el botón
"If that does nothing, Stop the machine before checking {+tags}.": "Si no pasa nada, pare la máquina antes de revisar {+tags}."
"If the safety circuit has stopped the pump and has no alarm, mend {+tags}.": "Si el circuito de seguridad paró la bomba y no hay alarma, repare {+tags}."
Inspect the tool head and the moulds for wear and picked-up aluminium.: Busque desgaste y aluminio adherido en el cabezal y los moldes.
"It holds again: Unhold says that they are fitted.": "Se retendrá de nuevo: Liberar confirma que están montados."
Set that tray aside.: Aparte esa bandeja.
Stop and isolate the machine, fit the order's moulds and set the tool's offset: Pare y aísle la máquina, monte los moldes de la orden y ajuste el desfase del rodillo
Take out any tray, put a new one in, stand clear and press start.: Saque la bandeja que haya, ponga una nueva, apártese y pulse el botón de inicio.
"The clamp is down, and {@a} did not come on.": "La mordaza está abajo, y {@a} no se activó."
The green lamp has been on for 30 s, and no cycle has been started.: La luz verde lleva 30 s encendida y no se ha iniciado un ciclo.
"The last tray is a reject: the tool may have been over 0.1 mm or 0.5° off its path.": "La última bandeja es un rechazo: el rodillo pudo desviarse más de 0.1 mm o 0.5° de su trayectoria."
The order is for another size of tray than the last, and no sensor tells which moulds are fitted.: La orden es de otro tamaño de bandeja que la anterior, y ningún sensor dice qué moldes hay montados.
"The tray's encoder has made a full turn, and the mould is not back at {@a}.": "El encoder de la bandeja dio una vuelta completa, y el molde no volvió a {@a}."
"{@a} has been on for 3 s.": "{@a} lleva 3 s activo."
It starts nothing until it is pressed afresh.: No inicia nada hasta que se pulse de nuevo.
"{@a} is on in the middle of a turn.": "{@a} está activo a mitad de una vuelta."
"{@a} is on with the clamp up, where it presses on nothing.": "{@a} está activo con la mordaza arriba, donde no presiona nada."
"{@a} went off while the red lamp was on.": "{@a} se apagó con la luz roja encendida."
"{@a} went off with a tray clamped.": "{@a} se apagó con una bandeja sujeta."
"{@a}, {@b} or {@c} is on, and no path goes that far.": "{@a}, {@b} o {@c} está activo, y ninguna trayectoria llega tan lejos."
"{@a} and {@b} to go off together": "que {@a} y {@b} se apaguen a la vez"
The axes move only with the pusher retracted, except along the tray's path.: Los ejes solo se mueven con el empujador atrás, salvo por la trayectoria de la bandeja.
The clamp moves only with the axes at rest.: La mordaza solo se mueve con los ejes quietos.
The clamp moves only with the pusher retracted.: La mordaza solo se mueve con el empujador atrás.
The pusher extends only with the axes on the tray's path, or the carriage right out.: El empujador solo avanza con los ejes en la trayectoria, o con el carro del todo afuera.
The tool meets the rim only with a tray clamped under pressure.: El rodillo solo toca el reborde con una bandeja sujeta a presión.
"a new tray, and a press of {@a}": "una bandeja nueva y que se pulse {@a}"
build clamp pressure: dar presión a la mordaza
check full turn: comprobar la vuelta completa
start tray: iniciar la bandeja
finish tray: terminar la bandeja
home carriage: referenciar el carro
home swivel: referenciar el cabezal
home tray: referenciar la bandeja
lower clamp: bajar la mordaza
raise clamp: subir la mordaza
move to start: ir al inicio
seat tool: asentar el rodillo
turn tray: girar la bandeja
a tray is on the mould: hay una bandeja en el molde
nothing is in the light curtain: no hay nada en la cortina de luz
the carriage is at its furthest advance: el carro está en su máximo avance
the carriage is at the far end of its rails: el carro está al final de sus rieles
the clamp is down: la mordaza está abajo
the clamp is up: la mordaza está arriba
the clamp presses with its set force: la mordaza presiona con la fuerza ajustada
the mould is within 1° of the start of a turn: el molde está a menos de 1° del inicio de la vuelta
the pusher holds the tool at the rim: el empujador mantiene el rodillo en el reborde
the start button is pressed: el botón de inicio está pulsado
the swivel is at the left end of its gear: el cabezal está en el extremo izquierdo de su engranaje
"green lamp: put a new tray in and press start": "luz verde: ponga una bandeja nueva y pulse inicio"
"red lamp: the machine may move": "luz roja: la máquina puede moverse"
lower the clamp: bajar la mordaza
raise the clamp: subir la mordaza
run the hydraulic pump: hacer funcionar la bomba hidráulica
somebody reaches through the light curtain: alguien mete la mano por la cortina de luz
the carriage drags on dry rails, and trails its command: el carro roza en rieles secos y se retrasa
the clamp cannot hold its pressure: la mordaza no mantiene la presión
the mould slips 2° on its shaft under the tool, once for each tray: el molde patina 2° en su eje bajo el rodillo, una vez por bandeja
angle error: error de ángulo
bend force: fuerza de doblado
carriage against the tray's angle: carro según el ángulo de la bandeja
swivel, in degrees, against the tray's angle: cabezal, en grados, según el ángulo de la bandeja
path on the tray: trayectoria sobre la bandeja
swivel's axis: eje del cabezal
carriage furthest: carro más lejano
carriage nearest: carro más cercano
corner radius: radio de esquina
corrections: correcciones
cylinder force: fuerza del cilindro
largest radius: radio máximo
oil per tray: aceite por bandeja
path error: error de trayectoria
path time: tiempo de trayectoria
path time with no ramps: tiempo de trayectoria sin rampas
swivel each way: giro del cabezal a cada lado
tray torque: par de la bandeja
"2.5 wire diameters": "2.5 diámetros de alambre"
"4 wire diameters, a whole curl": "4 diámetros de alambre, un rizo completo"
one motion table: una tabla de movimiento
sheet that holds a curl: chapa que conserve el rizo
the carriage's inner switch: el final de carrera interior del carro
the carriage's outer switch: el final de carrera exterior del carro
the corner radius: el radio de esquina
the swivel's switch: el final de carrera del cabezal
the tool's offset: el desfase del rodillo
the width: el ancho
change hydraulic oil: cambiar el aceite hidráulico
inspect tool: revisar el rodillo
lubricate axes: lubricar los ejes
