# The spring coiler and its wire feeder.
coiler: bobinadora
wire: alambre
cam: leva
mandrel: mandril
sorter: desvío
shear: cizalla
gate: compuerta
dump: trampilla
the wire: el alambre
the cam: la leva
the mandrel: el mandril
the sorter: el desvío
the shear: la cizalla
the gate: la compuerta
the dump: la trampilla
A blank is in the entry guide, and the feeder has not said whether it is a new one.: Hay un tramo en la guía de entrada, y el alimentador no ha dicho si es nuevo.
A blank that is too long jams there, in its last coil.: Un tramo demasiado largo se atasca ahí, en su última espira.
"After winding, {@a} still sees wire, or {@b} sees none.": "Tras bobinar, {@a} aún ve alambre, o {@b} no lo ve."
Blanks from the next are recorded as unnamed.: Los tramos del siguiente se registran sin lote.
Bring the next coil to the reel.: Lleve el siguiente rollo al carrete.
By the measuring wheel, under 2 kg of the 45 kg coil is left.: Según la rueda medidora, quedan menos de 2 kg del rollo de 45 kg.
"Check the cam and {+tags}": "Revise la leva y {+tags}"
Check the feed's inverter and the edge module: Revise el variador del avance y el módulo de E/S
Check the mandrel's slot, the blank and both sensors: Revise la ranura del mandril, el tramo y ambos sensores
Check the wire's path from the measuring wheel to the trough, and B3: Revise el recorrido del alambre de la rueda medidora a la canaleta, y B3
Clean the straightener, the feed rollers and the measuring wheel.: Limpie el enderezador, los rodillos de avance y la rueda medidora.
Clear the trough, and check the shear's bushings and B3: Despeje la canaleta y revise los bujes de la cizalla y B3
Cut the wire out and measure it; if it is long, check the feeder's measuring wheel.: Corte el alambre, sáquelo y mídalo; si es largo, revise la rueda medidora del alimentador.
For ratio errors, check both drives and their chains.: Si son errores de relación, revise ambos accionamientos y sus cadenas.
"For short blanks, check the feeder's measuring wheel and {@a}.": "Si son tramos cortos, revise la rueda medidora del alimentador y {@a}."
the wire's path from the reel: el recorrido del alambre desde el carrete
Grease the gears, the spline and the cam.: Engrase los engranajes, el estriado y la leva.
If it is free, check the mandrel's drive.: Si está libre, revise el accionamiento del mandril.
Inspect the mandrel's slot, the forming rollers and the cam for wear.: Revise el desgaste de la ranura del mandril, los rodillos formadores y la leva.
Inspect the shear's bushings, and replace them if they are chipped or leave a burr.: Revise los bujes de la cizalla y cámbielos si están mellados o dejan rebaba.
Name the lot on the new coil's label.: Registre el lote de la etiqueta del rollo nuevo.
"No wire is at {@a}.": "No hay alambre en {@a}."
Oil the chain.: Aceite la cadena.
Oil the chains and check their tension.: Aceite las cadenas y revise su tensión.
See whether there is, and mend the sensor that is wrong: Mire si lo hay y repare el sensor equivocado
Start the feeder's service or take the blank out: Inicie el servicio del alimentador o saque el tramo
Stop the feeder, thread a coil of that wire through the shear and name its lot: Pare el alimentador, enhebre un rollo de ese alambre por la cizalla y registre su lote
Stop the feeder, thread a new coil through the shear and name its lot: Pare el alimentador, enhebre un rollo nuevo por la cizalla y registre su lote
Stop the machine and fit that cam: Pare la máquina y monte esa leva
Take any spring off the mandrel and check both sensors: Retire cualquier resorte del mandril y revise ambos sensores
The coil whose lot was named is off the reel.: El rollo cuyo lote se registró ya no está en el carrete.
The edge module reports a feed that is still running.: El módulo de E/S informa de un avance que sigue en marcha.
"The mandrel fell behind with wire at {@a}.": "El mandril se retrasó con alambre en {@a}."
Until it is stopped, it resumes as soon as it reads the right number.: Mientras no se pare, continúa en cuanto lea el número correcto.
Until it is stopped, the feeder resumes as soon as it sees the right wire.: Mientras no se pare, el alimentador continúa en cuanto vea el alambre correcto.
"Wire was fed and cut, and {@a} sees none.": "Se avanzó y cortó alambre, y {@a} no lo ve."
"3 springs in a row were rejected; their records say why.": Se rechazaron 3 resortes seguidos; sus registros dicen por qué.
"{@a} and {@b} disagree on whether there is wire.": "{@a} y {@b} no coinciden en si hay alambre."
"{@a} and {+axis}'s encoder disagree.": "{@a} y el encoder de {+axis} no coinciden."
"{@a} does not read the cam that the order's recipe needs.": "{@a} no lee la leva que pide la receta de la orden."
"{@a} does not read the wire that the machine's recipe needs.": "{@a} no lee el alambre que pide la receta de la máquina."
"{@a} or {@b} sees wire where the spring should have dropped.": "{@a} o {@b} ve alambre donde el resorte debía haber caído."
"{@a} still sees wire with the trough open: it is stuck, or was not cut through.": "{@a} aún ve alambre con la canaleta abierta: está trabado o no se cortó del todo."
"{#a} mm is on the reel, and {#b} mm is needed": "el carrete tiene {#a} mm y se necesita {#b} mm"
"cam {#a} is fitted, and {recipe} needs cam {#b}": "está montada la leva {#a} y {recipe} necesita la {#b}"
"{#n} kg left": "quedan {#n} kg"
A blank is invited only with the mandrel bare.: Solo se pide un tramo con el mandril vacío.
The gate opens only for a blank that the machine has asked for, or with the trough empty.: La compuerta solo se abre para un tramo que la máquina haya pedido, o con la canaleta vacía.
The mandrel and the cam turn only with the sorter closed, or a spring that has passed.: El mandril y la leva solo giran con el desvío cerrado, o con un resorte aprobado.
The shear closes and the trough opens only with the wire at rest.: La cizalla solo se cierra, y la canaleta solo se abre, con el alambre quieto.
The sorter opens only for a spring that has passed, or with the mandrel bare and still.: El desvío solo se abre para un resorte aprobado, o con el mandril vacío y quieto.
Wire is fed only if the trough has been emptied since the last cut.: Solo se avanza alambre si la canaleta se vació desde el último corte.
Wire is fed only with the gate and the dump closed.: Solo se avanza alambre con la compuerta y la trampilla cerradas.
Wire is fed only with the shear open.: Solo se avanza alambre con la cizalla abierta.
"a blank at {@a}": "un tramo en {@a}"
no blank to be on its way: que no venga ningún tramo
the cam to be down, and the mandrel bare: que la leva esté abajo y el mandril vacío
the feed to be at rest: que el avance esté quieto
the machine to need a blank: que la máquina necesite un tramo
bring cam round: completar el giro de la leva
check blank: comprobar el tramo
check blank wound: comprobar el bobinado
check mandrel bare: comprobar el mandril vacío
check wire still: comprobar el alambre quieto
close dump: cerrar la trampilla
close gate: cerrar la compuerta
close shear: cerrar la cizalla
close sorter: cerrar el desvío
open dump: abrir la trampilla
open gate: abrir la compuerta
open shear: abrir la cizalla
open sorter: abrir el desvío
feed wire: avanzar el alambre
start spring: iniciar el resorte
finish spring: terminar el resorte
judge spring: evaluar el resorte
home cam: referenciar la leva
home mandrel: referenciar el mandril
let blank go: soltar el tramo
let scrap go: soltar la chatarra
lift mandrel: subir el mandril
lower mandrel: bajar el mandril
note size and lot: anotar diámetro y lote
run wire off: agotar el alambre
see spring drop: ver caer el resorte
wind scrap: bobinar la chatarra
wind spring: bobinar el resorte
that flap is open: esa trampilla está abierta
that gate is open: esa compuerta está abierta
the cam is within 5° of its start: la leva está a menos de 5° de su inicio
the cut is complete: el corte está completo
the diameter of the wire beside I4: el diámetro del alambre junto a I4
the mandrel's slot faces the entry guide: la ranura del mandril mira a la guía de entrada
the number coded on the fitted cam: el número codificado en la leva montada
the shear's bushings are in line: los bujes de la cizalla están alineados
the sorter leads to the good springs: el desvío lleva a los resortes buenos
the sorter leads to the scrap bin: el desvío lleva a la chatarra
the trough's flap to the scrap bin is closed: la trampilla de la canaleta a la chatarra está cerrada
the trough's gate to the coiler is closed: la compuerta de la canaleta a la bobinadora está cerrada
unwound wire is in the forming rollers: hay alambre sin bobinar en los rodillos formadores
wire is coming off the reel: sale alambre del carrete
wire is in the entry guide: hay alambre en la guía de entrada
wire lies in the trough, 100 mm past the shear: hay alambre en la canaleta, a 100 mm de la cizalla
wire or a spring is on the mandrel: hay alambre o un resorte en el mandril
close the shear: cerrar la cizalla
open the shear: abrir la cizalla
drop what is in the trough as scrap: tirar a la chatarra lo que haya en la canaleta
"green lamp: load a blank": "luz verde: cargar un tramo"
let the blank slide to the coiler: dejar que el tramo se deslice a la bobinadora
turn the sorter to the good springs: girar el desvío hacia los resortes buenos
a blank does not fall out of the trough: un tramo no cae de la canaleta
a blank sticks in the slide, short of the entry guide: un tramo se traba en la corredera, antes de la guía de entrada
the cam trails the mandrel, too little to trip its drive: la leva se retrasa respecto al mandril, sin llegar a disparar su accionamiento
the coil ends now, and there is no other: el rollo se acaba ahora y no hay otro
the measuring wheel is undersize, so blanks are 3% short: la rueda medidora está gastada y los tramos salen un 3% cortos
the measuring wheel slips, so blanks are 5% long: la rueda medidora patina y los tramos salen un 5% largos
the shear makes its stroke and does not part the wire: la cizalla hace su carrera y no corta el alambre
the spring does not drop off the mandrel: el resorte no cae del mandril
the wire jams in the forming rollers: el alambre se atasca en los rodillos formadores
Wahl factor: factor de Wahl
blank length: largo del tramo
cam rise: alzada de la leva
cam speed: velocidad de la leva
coiling moment: momento de bobinado
coils: espiras
cut force: fuerza de corte
cut pressure: presión de corte
end pitch from the cam: paso en los extremos según la leva
feed motor speed: velocidad del motor de avance
feed pull: tiro del avance
feed speed: velocidad de avance
feed time: tiempo de avance
feed torque: par de avance
force: fuerza
free air per spring: aire libre por resorte
greatest force: fuerza máxima
least force: fuerza mínima
max force: fuerza máxima
min force: fuerza mínima
ground length: largo rectificado
inner: interior
inner diameter: diámetro interior
mean diameter: diámetro medio
outer diameter: diámetro exterior
length tolerance: tolerancia del largo
mandrel speed: velocidad del mandril
pitch: paso
length from the cam: largo según la leva
pitch from the cam: paso según la leva
pitch tolerance: tolerancia del paso
ratio: relación
ratio error: error de relación
solid height: altura sólida
spring rate: constante del resorte
springback: recuperación elástica
springs wound: resortes bobinados
trim: despunte
winding time: tiempo de bobinado
wire diameter: diámetro del alambre
wire in the coils: alambre en las espiras
a bench tester: un banco de ensayo
a spring that comes off the mandrel: un resorte que salga del mandril
a tail that clears the forming rollers: una cola que libre los rodillos formadores
a whole last coil: una última espira completa
a window above the least force: un margen sobre la fuerza mínima
coils that touch: espiras que se tocan
one coil: una espira
the 10 mm mandrel: el mandril de 10 mm
"{+part}'s motor": "el motor de {+part}"
the cams that exist: las levas que existen
the feed inverter: el variador del avance
the feed motor: el motor de avance
the feeder's trough: la canaleta del alimentador
the gap between coils: la separación entre espiras
the inverter's slowest: el mínimo del variador
the recipe's length and its tolerance: el largo de la receta y su tolerancia
the spring pressed solid: el resorte comprimido a bloque
the recipe's pitch: el paso de la receta
the solid height after grinding: la altura sólida tras rectificar
the thinnest wire used: el alambre más delgado que se usa
the wire in the coils: el alambre de las espiras
the wire's diameter: el diámetro del alambre
the wire's radius: el radio del alambre
two closed coils and an active one: dos espiras cerradas y una activa
what a gauge can tell: lo que distingue un calibre
inspect mandrel: revisar el mandril
inspect shear: revisar la cizalla
lubricate drives: lubricar los accionamientos
service rollers: limpiar los rodillos
