# The drum printer and its belt.
printer: serigrafiadora
belt: banda
drum: tambor
ink: tinta
frame: marco
rollers: rodillos
squeegee: racleta
tipper: volcador
the belt: la banda
the frame: el marco
the rollers: los rodillos
the squeegee: la racleta
the tipper: el volcador
"A whole turn of the rollers did not bring the drum's cap to {@a}.": "Una vuelta completa de los rodillos no llevó la tapa del tambor hasta {@a}."
"Change the oil of the gearmotor: grade 140.": "Cambie el aceite del motorreductor: grado 140."
"Change the oil of the gearmotors: grade 140.": "Cambie el aceite de los motorreductores: grado 140."
Check that the drum has a cap at the arm's end, and check the rollers' overload and S6: Compruebe que el tambor tenga tapa del lado del brazo, y revise el térmico de los rodillos y S6
Check that the drum lies on both rollers: Compruebe que el tambor apoye en ambos rodillos
Check that the squeegees' blades are square, clean and free of nicks.: Compruebe que las gomas de las racletas estén a escuadra, limpias y sin mellas.
Check the belt's overload and those signals: Revise el térmico de la banda y esas señales
Check the motor's overload, its contactor and those signals: Revise el térmico del motor, su contactor y esas señales
Check the oil level of the gearmotor.: Revise el nivel de aceite del motorreductor.
Check the oil level of the gearmotors.: Revise el nivel de aceite de los motorreductores.
Clear the way out and check both switches: Despeje la salida y revise ambos sensores
Flush the gearmotor after running in, and refill with grade 140 oil.: Lave el motorreductor tras el rodaje y llénelo con aceite grado 140.
Flush the gearmotors after running in, and refill with grade 140 oil.: Lave los motorreductores tras el rodaje y llénelos con aceite grado 140.
Free the drum, and check the belt's overload and relay K11: Destrabe el tambor y revise el térmico de la banda y el relé K11
Free the index arm and check S6: Destrabe el brazo de registro y revise S6
Grease the 6200-ZZ and 6001-ZZ bearings with industrial grease.: Engrase los rodamientos 6200-ZZ y 6001-ZZ con grasa industrial.
Grease the SY20FM, SY30FM and SY40FM bearings with lithium grease.: Engrase las chumaceras SY20FM, SY30FM y SY40FM con grasa de litio.
Grease the gears and racks with lithium diester grease.: Engrase los engranajes y las cremalleras con grasa de litio y diéster.
If not, check its overload and relay K11.: Si no, revise su térmico y el relé K11.
If the belt has moved, mend B2.: Si la banda se movió, repare B2.
If the screen was not washed at shutdown, Stop the machine and wash it with thinner.: Si la malla no se lavó al apagar, pare la máquina y lávela con diluyente.
"If there are some, Stop the feeder before checking S1: it rides on the fork, and starts it.": "Si los hay, pare el alimentador antes de revisar S1: va sobre la horquilla y la pone en marcha."
"If there is one on the belt, check S2; if there was none to tip, check {@a}.": "Si hay uno en la banda, revise S2; si no había ninguno que volcar, revise {@a}."
Name the lot if it is a new one: Registre el lote si es nuevo
"No empty pocket came under the tipper: {@a} stayed off, or {@b} or {@c} stayed on.": "No llegó un hueco libre bajo el volcador: {@a} siguió apagado, o {@b} o {@c} siguió activo."
Oil the chain with SAE 30.: Aceite la cadena con SAE 30.
Oil the chains with SAE 30.: Aceite las cadenas con SAE 30.
Oil would splash the screens.: El aceite salpicaría las mallas.
Put drums on the roller line; the feeder resumes by itself.: Ponga tambores en la línea de rodillos; el alimentador continúa solo.
Seat the drum, if there is one, and check both switches: Asiente el tambor, si lo hay, y revise ambos sensores
See where the frame is and mend the switch at the other end: Mire dónde está el marco y repare el final de carrera del otro extremo
See whether a drum is at the belt's end and mend the sensor that is wrong: Mire si hay un tambor al final de la banda y repare el sensor equivocado
Set that drum aside, and check the clamp's grip and S6: Aparte ese tambor y revise el agarre de la mordaza y S6
"Stop the machine before adding ink or checking the switch: until then it resumes by itself.": "Pare la máquina antes de añadir tinta o revisar el sensor: hasta entonces puede arrancar sola."
"{+part} did not stop in time at {+tags}, with {@a} off.": "{+part} no se detuvo a tiempo en {+tags}, con {@a} apagado."
"The belt is empty, and no drum is at {@a}.": "La banda está vacía y no hay ningún tambor en {@a}."
"{+part} is switched off, and {@a} is on.": "{+part} no tiene orden de marcha, y {@a} está activo."
"{+part} is switched on, and {@a} is off, although it is not at {+tags}.": "{+part} tiene orden de marcha, y {@a} está apagado aunque no ha llegado a {+tags}."
"{+part} stopped short: {@a} went off before {+tags} came on.": "{+part} se detuvo antes de llegar: {@a} se apagó antes de activarse {+tags}."
"The belt was switched on, and {@a} stayed on.": "Se arrancó la banda, y {@a} siguió activo."
The belt was switched on, and the drum at its end did not leave.: Se arrancó la banda, y el tambor de su extremo no salió.
"The cradle has tilted, and {@a} or {@b} still sees a drum.": "La cuna se inclinó, y {@a} o {@b} aún ve un tambor."
"The fork tipped, and {@a} saw no drum.": "La horquilla volcó, y {@a} no vio ningún tambor."
The frame or the cradle has to move, and the feeder has not confirmed that no drum is coming.: El marco o la cuna debe moverse, y el alimentador no ha confirmado que no viene ningún tambor.
"The ink is low: {@a} is on, or {@b} is off.": "Queda poca tinta: {@a} está activo, o {@b} está apagado."
"The last drum is out of register: its stroke did not take the cap away from {@a} and back.": "El último tambor está fuera de registro: su pasada no sacó la tapa de {@a} para volver a traerla."
The last print was over 10 minutes ago, before this controller started, and no wash is on record since.: La última impresión fue hace más de 10 minutos, antes de iniciarse este controlador, y no consta ningún lavado desde entonces.
The screen has made 500 prints since it was washed.: La malla lleva 500 impresiones desde que se lavó.
The screen has stood for 10 minutes with ink in it.: La malla lleva 10 minutos parada con tinta.
The warning goes with the next drum.: El aviso desaparece con el próximo tambor.
This colour goes over an earlier pass, whose last drum has not had its drying time.: Este color va sobre una pasada anterior, cuyo último tambor no ha cumplido su secado.
Top up the lubricator with ISO VG10, set to 1 to 12 drops in 1,000 L.: Rellene el lubricador con ISO VG10, ajustado entre 1 y 12 gotas por 1000 L.
Wash the screen and the squeegees with thinner, never water.: Lave la malla y las racletas con diluyente, nunca con agua.
"{@a} and {@b} disagree.": "{@a} y {@b} no coinciden."
"{@a} and {@b} saw a drum arrive and no longer see it.": "{@a} y {@b} vieron llegar un tambor y ya no lo ven."
"{@a} is on with no drum in the cradle.": "{@a} está activo sin tambor en la cuna."
"{recipe} needed {#time} more": "a {recipe} le faltaba {#time}"
A drum is tipped only into an empty pocket.: Solo se vuelca un tambor en un hueco libre.
A drum is tipped only onto a running belt.: Solo se vuelca un tambor con la banda en marcha.
A stroke begins on a drum only in a cycle, which has checked its drying time and recorded it.: Una pasada sobre un tambor solo empieza en un ciclo, que comprueba su secado y lo registra.
The clamp closes and the cradle tilts only with no drum on its way in.: La mordaza solo se cierra, y la cuna solo se inclina, si no viene ningún tambor.
The clamp closes, the frame runs and a drum is invited only with the ejector retracted.: Solo se cierra la mordaza, se mueve el marco o se pide un tambor con el expulsor atrás.
The clamp moves, the cradle tilts and a drum is invited only with the frame stopped at an end.: Solo se mueve la mordaza, se inclina la cuna o se pide un tambor con el marco detenido en un extremo.
The frame travels left only with that direction's blade down.: El marco solo va a la izquierda con la racleta de ese sentido abajo.
The frame travels right only with that direction's blade down.: El marco solo va a la derecha con la racleta de ese sentido abajo.
The frame travels only with the clamp closed, or with no drum in the cradle or on its way.: El marco solo se mueve con la mordaza cerrada, o sin tambor en la cuna ni en camino.
The rollers turn, the squeegees swap, the cradle tilts and a drum is invited only with the clamp open.: Solo giran los rodillos, cambian las racletas, se inclina la cuna o se pide un tambor con la mordaza abierta.
The squeegees swap only with the frame stopped.: Las racletas solo cambian con el marco detenido.
With a drum at its end, the belt starts only if the machine has asked for that drum.: Con un tambor en su extremo, la banda solo arranca si la máquina lo ha pedido.
With a drum at the belt's end, the cleat switch is bridged only if the machine has asked for that drum.: Con un tambor al final de la banda, el sensor de taco solo se puentea si la máquina lo ha pedido.
"a drum at {@a}": "un tambor en {@a}"
both cradle switches: ambos sensores de la cuna
both cradle switches to be off: que ambos sensores de la cuna se apaguen
no drum to be on its way: que no venga ningún tambor
"the belt to run with {@a} off": "que la banda avance con {@a} apagado"
the belt's end to be empty, or the machine to stop asking: que el final de la banda quede vacío, o que la máquina deje de pedir
the machine to ask for the end drum, or a drum to bring to the end: que la máquina pida el último tambor, o un tambor que llevar al final
advance squeegee: avanzar la racleta
reverse squeegee: invertir la racleta
await drop: esperar la caída
await empty pocket: esperar un hueco libre
check belt quiet: comprobar la banda
close clamp: cerrar la mordaza
open clamp: abrir la mordaza
drop drum: dejar caer el tambor
start drum: iniciar el tambor
finish drum: terminar el tambor
finish stroke to the left: terminar la pasada a la izquierda
finish stroke to the right: terminar la pasada a la derecha
hold tipper back: retener el volcador
index drum: posicionar el tambor
leave cleat: dejar el taco
let belt stop: dejar parar la banda
let drum settle: dejar asentar el tambor
let frame stop: dejar parar el marco
let rollers stop: dejar parar los rodillos
print to the left: imprimir a la izquierda
print to the right: imprimir a la derecha
prove left limit: probar el final izquierdo
prove right limit: probar el final derecho
return tipper: regresar el volcador
tip tipper: accionar el volcador
run to cleat: avanzar hasta el taco
see drum on belt: ver el tambor en la banda
see drum out: ver salir el tambor
a cleat is at the switch that stops the belt: hay un taco en el sensor que detiene la banda
a drum breaks the beam beside S3: un tambor corta el haz junto a S3
a drum from the roller line is on the tipper's fork: hay un tambor de la línea de rodillos en la horquilla del volcador
a drum is at the belt's end: hay un tambor al final de la banda
a drum is in the cradle: hay un tambor en la cuna
a drum lies between the tipper and the belt's first stop: hay un tambor entre el volcador y la primera parada de la banda
a drum lies on both rollers: un tambor apoya en ambos rodillos
one of the frame's contactors is in: uno de los contactores del marco está cerrado
the belt's contactor is in: el contactor de la banda está cerrado
the blade for a stroke to the left is down: la racleta de la pasada a la izquierda está abajo
the blade for a stroke to the right is down: la racleta de la pasada a la derecha está abajo
the clamp is fully advanced: la mordaza está del todo adelante
the clamp is fully back: la mordaza está del todo atrás
the cradle is level: la cuna está nivelada
the cradle is tilted: la cuna está inclinada
the drum's cap touches the index arm, which stops the rollers: la tapa del tambor toca el brazo de registro, que detiene los rodillos
the fork is in the roller line: la horquilla está en la línea de rodillos
the fork is over the belt: la horquilla está sobre la banda
the frame is at its left limit, which stops it: el marco está en su final izquierdo, que lo detiene
the frame is at its right limit, which stops it: el marco está en su final derecho, que lo detiene
"the ink is above it: that switch's other contact": "la tinta está por encima: el otro contacto de ese sensor"
the ink is below its level switch: la tinta está bajo su sensor de nivel
bridge the cleat switch: puentear el sensor de taco
close the clamp: cerrar la mordaza
open the clamp: abrir la mordaza
"green lamp: roll a drum in": "luz verde: meta un tambor"
let air reach the tipper's valve: dar paso al aire hacia la válvula del volcador
lower the blade for a stroke to the left: bajar la racleta de la pasada a la izquierda
lower the blade for a stroke to the right: bajar la racleta de la pasada a la derecha
return the fork: regresar la horquilla
tip the fork: volcar la horquilla
run the belt, as far as the next cleat: mover la banda hasta el siguiente taco
run the frame to the left: mover el marco a la izquierda
run the frame to the right: mover el marco a la derecha
run the indexing motor: hacer girar el motor de registro
the drum cannot roll out of the tilted cradle: el tambor no logra salir de la cuna inclinada
the drum has no cap for the index arm to find: el tambor no tiene tapa que el brazo de registro pueda hallar
the drum slips in the clamp: el tambor patina en la mordaza
the ink is down to its last few prints: solo queda tinta para unas pocas impresiones
the roller line brings no more drums: la línea de rodillos no trae más tambores
"out of register: the cap did not go once round": "fuera de registro: la tapa no dio una vuelta completa"
artwork: diseño
artwork on the drum: diseño en el tambor
artwork on the screen: diseño en la malla
artwork scale: escala del diseño
batch: tanda
circumference: circunferencia
colour: color
colours: colores
drying: secado
drying time: tiempo de secado
frame speed: velocidad del marco
frame travel: recorrido del marco
free air per drum: aire libre por tambor
index time: tiempo de registro
longest index: registro más largo
print length: largo de impresión
print time: tiempo de impresión
prints: impresiones
prints over: imprime sobre
prints since wash: impresiones desde el lavado
screen slip: deslizamiento de la malla
screen slip per turn: deslizamiento de la malla por vuelta
artwork is empty, and each drum's record has to name it: el diseño está vacío, y el registro de cada tambor debe nombrarlo
"prints_over is {name}, and colour 1 goes on a bare drum": "«imprime sobre» vale {name}, y el color 1 va sobre un tambor sin imprimir"
"prints_over is {name}, and has to name another recipe, of colour {#n}": "«imprime sobre» vale {name}, y debe nombrar otra receta, del color {#n}"
a week: una semana
something to print: algo que imprimir
the artwork's colours: los colores del diseño
the clamp's gear: el engranaje de la mordaza
the clamp's reach: el alcance de la mordaza
the first pass: la primera pasada
the frame's screens: las mallas del marco
the index timeout: el tiempo límite del registro
the ink: la tinta
the screen, less its ink margins: la malla, menos sus márgenes de tinta
change gear oil: cambiar el aceite del reductor
check gear oil: revisar el aceite del reductor
flush gearmotor: lavar el motorreductor
flush gearmotors: lavar los motorreductores
grease racks: engrasar las cremalleras
grease sy bearings: engrasar las chumaceras SY
grease zz bearings: engrasar los rodamientos ZZ
inspect squeegees: revisar las racletas
oil chain: aceitar la cadena
oil chains: aceitar las cadenas
wash screen: lavar la malla
The order's artwork, or its size, is not the last drum's, and no sensor tells which screens are fitted.: El diseño de la orden, o su tamaño, no es el del último tambor, y ningún sensor dice qué mallas hay montadas.
Stop and isolate the machine, fit the order's screens: Pare y aísle la máquina, y monte los marcos de la orden
"diameter_mm is {#own}, and {name}, which it prints over, has {#other}": "el diámetro es {#own}, y el de {name}, sobre la que imprime, es {#other}"
"colours is {#own}, and {name}, which it prints over, has {#other}": "los colores son {#own}, y los de {name}, sobre la que imprime, son {#other}"
"drying_min is {#own}, and {name}, which it prints over, has {#other}": "el tiempo de secado es {#own}, y el de {name}, sobre la que imprime, es {#other}"
