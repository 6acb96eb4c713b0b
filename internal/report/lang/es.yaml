# Spanish. Each key is the English, with %s for each argument; %[2]s reorders them. Keys are in alphabetical order.
"%s %s holds the unprintable character %s: remove it": "%s %s contiene el carácter no imprimible %s: quítelo"
"%s %s is not a day or a time: write 2027-01-25, 2027-01-25T06:00, today or yesterday": "«%s» %s no es un día ni una hora: escriba 2027-01-25, 2027-01-25T06:00, today o yesterday"
"%s %s is not a whole number of a usable size: write it in digits alone": "%s %s no es un número entero de tamaño admisible: escríbalo solo con dígitos"
"%s %s is too far from the specification (%s) to be believed: check the decimal mark and the unit, or confirm that it is right": "%s %s está demasiado lejos de la especificación (%s): revise el separador decimal y la unidad, o confirme que es correcto"
"%s %s, over %s": "%s %s, más de %s"
"%s (fault %s).": "%s (falla %s)."
"%s and %s are of two machines: give a range for each": "%s y %s son de dos máquinas: dé un rango para cada una"
"%s and the %s's encoder disagree.": "%s y el encoder del eje (%s) no coinciden."
"%s cannot be found: check that NATS and its service are running": "no se encuentra %s: compruebe que NATS y su servicio estén funcionando"
"%s comes after %s: change them round": "%s va después de %s: inviértalos"
"%s days": "%s días"
"%s does not answer at %s: check its service and its --advertise, then try again": "%s no responde en %s: revise su servicio y su --advertise, y vuelva a intentarlo"
"%s does not answer.": "%s no responde."
"%s h of running": "%s h de marcha"
"%s has %s %s in progress, which is the limit: let one end, then try again": "%s tiene %s llamadas (%s) en curso, que es el límite: deje que termine una y vuelva a intentarlo"
"%s has %s versions, which is the limit: store it under another name": "%s tiene %s versiones, que es el límite: guárdela con otro nombre"
"%s has a character that was lost or is in another encoding: type it again, or give --encoding": "%s tiene un carácter perdido o en otra codificación: escríbalo de nuevo o indique la Codificación en «Si el archivo es ambiguo»"
"%s has been pressed and released": "%s se pulsó y se soltó"
"%s has finished no part %s: give a serial such as %s, or none": "%s no ha terminado la pieza %s: dé un número como %s, o ninguno"
"%s has had %s assignments, so the next is not number %s: read its events afresh": "%s ha tenido %s asignaciones, así que la siguiente no es la número %s: vuelva a leer sus eventos"
"%s has had no order, so there is no specification to measure against: give it one first": "%s no ha tenido ninguna orden, así que no hay especificación con que comparar: dele una primero"
"%s has never raised %s: give a code from its alarm list or history": "%s nunca ha dado la alarma %s: dé un código de su lista o de su historial de alarmas"
"%s has no chart for %s %s: choose one of %s": "%s no tiene gráfico para %s %s: elija entre %s"
"%s has no charts yet: they begin with its first order": "%s aún no tiene gráficos: empiezan con su primera orden"
"%s has no fault %s: list them with takt sim fault %s": "%s no tiene la falla %s: vuelva a cargar la página de %s"
"%s has no fault. New orders: %s. Already there: %s.": "%s no tiene errores. Órdenes nuevas: %s. Ya existentes: %s."
"%s has no material %s: name one of %s": "%s no tiene el material %s: indique uno de %s"
"%s has no material.": "%s no tiene material."
"%s has no motion %s: use one of %s": "%s no tiene el movimiento %s: use uno de %s"
"%s has no recipe %s: choose one of %s": "%s no tiene la receta %s: elija entre %s"
"%s has no task %s: choose one of %s": "%s no tiene la tarea %s: elija entre %s"
"%s has no tasks: start its controller, or give it some under maintenance in the plant file": "%s no tiene tareas: inicie su controlador, o añádalas bajo maintenance en el archivo de planta"
"%s has no times for %s: use one of %s": "%s no tiene tiempos de %s: use uno de %s"
"%s has not been given an order %s: see takt order list": "%s no ha recibido la orden %s: búsquela en Órdenes"
"%s has not been pressed and released": "%s no se ha pulsado y soltado"
"%s has not passed": "no ha transcurrido %s"
"%s has passed": "ha transcurrido %s"
"%s has read %s%% of the event log: try again when it has caught up": "%s ha leído el %s%% del registro de eventos: vuelva a intentarlo cuando termine"
"%s has several materials: name one of %s": "%s tiene varios materiales: indique uno de %s"
"%s has stopped answering: check its service, then try again": "%s ha dejado de responder: revise su servicio y vuelva a intentarlo"
"%s has too many digits: correct it": "%s tiene demasiados dígitos: corríjalo"
"%s have been off together": "%s han estado apagados a la vez"
"%s have not been off together": "%s no han estado apagados a la vez"
"%s holds a good part": "%s tiene una pieza buena"
"%s holds a part": "%s tiene una pieza"
"%s holds a part in work": "%s tiene una pieza en proceso"
"%s holds are in force, which is the limit: release one whose parts are decided": "hay %s bloqueos vigentes, que es el límite: levante uno cuyas piezas ya estén decididas"
"%s holds no good part": "%s no tiene una pieza buena"
"%s holds no part": "%s no tiene ninguna pieza"
"%s holds no part in work": "%s no tiene una pieza en proceso"
"%s is %s bytes long: shorten it to %s": "%[1]s es demasiado largo (%[2]s): acórtelo a %[3]s letras, o menos si llevan tilde"
"%s is %s, and %s, which it prints over, has %s": "%s vale %s, y %s, sobre la que imprime, tiene %s"
"%s is %s, over the most of %s (%s)": "«%s» vale %s, más que el máximo de %s (%s)"
"%s is %s, under the least of %s (%s)": "«%s» vale %s, menos que el mínimo de %s (%s)"
"%s is %s, which no gauge reads: give the measured value": "%s vale %s, lo que no marca ningún instrumento: dé el valor medido"
"%s is a feeder: give the order to its machine": "%s es un alimentador: dé la orden a su máquina"
"%s is a feeder: give the order to its machine, %s": "%s es un alimentador: dé la orden a su máquina, %s"
"%s is a feeder: take the order from its machine": "%s es un alimentador: retire la orden de su máquina"
"%s is allowed by the interlocks": "los enclavamientos permiten %s"
"%s is ambiguous: write %s or %s": "%s es ambiguo: escriba %s o %s"
"%s is beyond the last header: put quotes around a cell that holds the separator, or head this column": "%s queda tras el último encabezado: ponga entre comillas la celda que contiene el separador, o titule esta columna"
"%s is busy with order %s: wait until it is completed": "%s está ocupada con la orden %s: espere a que termine"
"%s is changing to another version of its machine file: try again": "%s está pasando a otra versión de su archivo de máquina: inténtelo de nuevo"
"%s is down (%s).": "%s está parada por una falla (%s)."
"%s is down. %s": "%s está parada por una falla. %s"
"%s is forbidden by an interlock": "un enclavamiento impide %s"
"%s is in charge of %s.": "%s está a cargo de %s."
"%s is jogging %s: wait until they let go": "%s está moviendo %s a mano: espere a que suelte"
"%s is measured in %s, not %s: convert the value": "%s se mide en %s, no en %s: convierta el valor"
"%s is needed only once, and was done on %s: see takt maintenance list for the tasks of %s": "%s solo se necesita una vez, y se hizo el %s: vea en Mantenimiento las tareas de %s"
"%s is not a kind of run: use step, cycle or dry cycle": "%s no es un tipo de marcha: use paso, ciclo o ciclo en vacío"
"%s is not a mode: use Production, Maintenance or Manual": "%s no es un modo: use Producción, Mantenimiento o Manual"
"%s is not a number": "«%s» no es un número"
"%s is not a number: write it as in 6.03, with no unit and no thousands mark": "%s no es un número: escríbalo como 6.03, sin unidad ni separador de miles"
"%s is not a time: write 14:30 or 2027-01-25T14:30": "%s no es una hora: escriba 14:30 o 2027-01-25T14:30"
"%s is not between %s and %s: choose a time that is": "%s no está entre %s y %s: elija una hora que lo esté"
"%s is not entered for %s on %s: choose one of %s": "%s no se introduce para %s en %s: elija entre %s"
"%s is not measured: say whether it passes or fails": "%s no se mide: indique si pasa o no pasa"
"%s is not of the same kind as %s: cancel order %s, and add another": "%s no es del mismo tipo que %s: cancele la orden %s y añada otra"
"%s is not on after a whole stroke": "%s no está activo tras una carrera completa"
"%s is not running: start its service, with the same --nats as the line service": "%s no está funcionando: inicie su servicio, con el mismo --nats que el servicio de línea"
"%s is off": "%s está apagado"
"%s is on": "%s está activo"
"%s is on after a whole stroke": "%s está activo tras una carrera completa"
"%s is on more than one of the days: give the date too, as in 2027-01-25T14:30": "%s cae en más de uno de los días: dé también la fecha, como en 2027-01-25T14:30"
"%s is only for a unit that is %s; there is nothing to do": "%s solo sirve en el estado %s; no hay nada que hacer"
"%s is over the limit of %s %s a second: slow down, then try again": "%s supera el límite de %s llamadas (%s) por segundo: vaya más despacio y vuelva a intentarlo"
"%s is still in work: decide when it is finished": "%s sigue en proceso: decida cuando esté terminada"
"%s is taking a changed plant file: try again in a few seconds": "%s está tomando un archivo de planta modificado: vuelva a intentarlo en unos segundos"
"%s keeps its own count for %s, which a record by hand would not reset: do it when the unit raises %s, and your Unhold or Reset records it": "%s lleva su propia cuenta para %s, y un registro a mano no la reiniciaría: hágala cuando la unidad dé la alarma %s, y quedará registrada al Liberar o Rearmar"
"%s kg left": "quedan %s kg"
"%s left %s %s: %s": "%s dejó %s en el estado %s: %s"
"%s may not call %s: it needs the role %s": "%s no puede llamar a %s: necesita el rol %s"
"%s min / target": "%s min / meta"
"%s mm is on the reel, and %s mm is needed": "el carrete tiene %s mm y se necesita %s mm"
"%s mode": "Modo %s"
"%s needed %s more": "a %s le faltaba %s"
"%s orders are open or being imported, and %s more would pass the limit of %s: cancel some, or wait until some are completed": "hay %s órdenes abiertas o importándose, y %s más superarían el límite de %s: cancele algunas o espere a que terminen"
"%s overlaps the file before it, so one of them is of another log: move that one away": "%s se solapa con el archivo anterior, así que uno de los dos es de otro registro: llévelo a otra carpeta"
"%s protects people or tooling, and cannot be shelved: acknowledge it, and mend its cause": "%s protege a personas o herramientas y no se puede aplazar: reconózcala y corrija su causa"
"%s reads %s whatever happens": "%s marca %s pase lo que pase"
"%s shows pressure although the air is switched off.": "%s indica presión aunque el aire está cortado."
"%s shows the %s hopper nearly empty.": "%s indica que la tolva está casi vacía (%s)."
"%s since %s": "%s desde %s"
"%s so far; the last is message %s, %s": "%s hasta ahora; el último es el mensaje %s, %s"
"%s stands idle with the order %s.": "%s está detenida con la orden %s pendiente."
"%s still sees a %s with the escapement open.": "%s sigue viendo una pieza (%s) con el retenedor abierto."
"%s takes %s s, and fails at %s s. If that is normal, set %s": "%s tarda %s s, y falla a los %s s. Si eso es normal, ajuste %s"
"%s takes %s s, normally %s s, and fails at %s s": "%s tarda %s s, normalmente %s s, y falla a los %s s"
"%s takes its material from %s: load the lot there": "%s toma su material de %s: cargue allí el lote"
"%s Then record it: takt maintenance done %s %s": "%[1]s Luego regístrela en Mantenimiento (%[2]s, %[3]s)."
"%s times no motion: name another unit": "%s no cronometra ningún movimiento: indique otra unidad"
"%s to %s": "de %s a %s"
"%s was cut short by another command, and %s is %s: see takt events for who sent it": "Otro mando interrumpió %s, y %s está en el estado %s: vuelva a mirar la unidad"
"%s was cut short, because another controller took over %s: see takt status": "%s se interrumpió porque otro controlador tomó el mando de %s: vuelva a mirar la unidad"
"%s was given an order %s directly: choose another id": "%s recibió directamente una orden %s: elija otro identificador"
"%s was last raised by a controller that did not say what it protects: acknowledge it instead": "%s la dio por última vez un controlador que no dijo qué protege: reconózcala en vez de aplazarla"
"%s was made for order %s, not %s: correct the serial, or leave the order out": "%s se hizo para la orden %s, no para %s: corrija el número de serie u omita la orden"
"%s was off in the last scan": "%s estaba apagado en el barrido anterior"
"%s was on in the last scan": "%s estaba activo en el barrido anterior"
"%s went from %s to %s, which was counted as %s": "%s pasó de %s a %s, lo que se contó como %s"
"%s went off although the %s was not told to move.": "%s se apagó aunque %s no debía moverse."
"%s, if %s": "%s, si %s"
"%s, then Clear, Reset and Start.": "%s; luego Despejar, Rearmar y Arrancar."
"%s: down from %s, past %s": "%s: bajó desde %s, más allá de %s"
"%s: give a whole number of at most nine digits": "%s: dé un número entero de nueve dígitos como máximo"
"%s: up from %s, past %s": "%s: subió desde %s, más allá de %s"
"%s: use plain text of up to 128 letters, or fewer if they have accents": "%s: use texto simple de hasta 128 letras, o menos si llevan tilde"
"%s: use up to 64 of the small letters a to z and digits, with - _ or . between them": "%s: use hasta 64 minúsculas de la a a la z y dígitos, con - _ o . entre ellos"
"%s: write up to 100 entries as the example does, each with all of its numbers": "%s: escriba hasta 100 entradas como en el ejemplo, cada una con todos sus números"
", then": ", luego"
0 stands for unknown: 0 significa desconocido
"1 day": "1 día"
1 if the count of parts includes the rejects, and 0 if it has only good parts: 1 si el conteo de piezas incluye los rechazos, y 0 si solo tiene piezas buenas
"1 Inputs": "1 Entradas"
"2 Outputs": "2 Salidas"
"2.5 wire diameters": "2.5 diámetros de alambre"
"3 Cycle": "3 Ciclo"
"4 Compare": "4 Comparar"
"4 wire diameters, a whole curl": "4 diámetros de alambre, un rizo completo"
"5 Block": "5 Bloque"
"a decision is about some serials, one range or one hold: give exactly one": "una decisión es sobre unos números de serie, un rango o un bloqueo: dé solo uno"
"a decision may have %s parts, or fewer if they are scattered: decide shorter ranges": "una decisión admite %s piezas, o menos si están dispersas: decida rangos más cortos"
"a hold is of one lot, one order or one range of serials: give exactly one": "un bloqueo es de un lote, una orden o un rango de números de serie: dé solo uno"
A machine that is using the lot or making the order stops at the end of its cycle.: La máquina que esté usando el lote o haciendo la orden se detiene al final de su ciclo.
A note for the next shift: Una nota para el próximo turno
a person is changing the tools: una persona está cambiando las herramientas
a person is cutting the jammed wire out: una persona está cortando el alambre atascado
a person is fetching a new coil: una persona está trayendo un rollo nuevo
A sample has failed. The parts since the last good one are held.: Una muestra no pasó. Las piezas hechas desde la última muestra buena están bloqueadas.
"A serial, such as %s-00000001, gives all that is recorded of a part. A lot, an order or a scanned box gives its parts.": "Un número de serie, como %s-00000001, da todo lo registrado de una pieza. Un lote, una orden o una caja escaneada da sus piezas."
A step's dwell has come out as less than 0, as more than 24 hours, or as no number.: La espera de un paso resultó menor que 0, mayor que 24 horas o no numérica.
A value is far out, and is right: Un valor está muy lejos, y es correcto
Accept as it is: Aceptar tal como está
Action: Acción
Add the note: Añadir la nota
"After step %s: %s": "Después del paso %s: %s"
After the import: Tras importar
All shifts: Todos
"An alarm of %s is not acknowledged. %s": "Una alarma de %s sigue sin reconocer. %s"
"an import may change %s orders: split it": "una importación puede cambiar %s órdenes: divídala"
"as known at %s": "según los datos del %s"
Box: Caja
"Box %s": "Caja %s"
Boxes: Cajas
change that with takt order change, or import with --update, or use another id: cámbielo en la página de la orden, o marque «Actualizar las órdenes que ya existen», o use otro identificador
Check the last part, and enter the sample.: Controle la última pieza y registre la muestra.
Closed: Cerrada
Correct the process, and enter another sample. Then have the parts decided, and the hold released.: Corrija el proceso y registre otra muestra. Luego pida que se decida sobre las piezas y se levante el bloqueo.
Correct the recipe, or that step in the machine file.: Corrija la receta, o ese paso en el archivo de la máquina.
Dates: Fechas
Day: Día
Decide a range…: Decidir un rango…
Decide all the parts that wait: Decidir todas las piezas pendientes
Decided: Decidida
Decide…: Decidir…
Decimals: Decimales
Decision: Decisión
Decision/accept: Aceptada
Decision/rework: Reproceso
Decision/scrap: Chatarra
Decisions: Decisiones
"devices: %s": "dispositivos: %s"
"due %s is %s, but %s is %s: correct the date, or give --date-order %[2]s": "la entrega %[1]s es %[2]s, pero %[3]s es %[4]s: corrija la fecha o elija Fechas en «Si el archivo es ambiguo»"
Encoding: Codificación
Ended at: Terminó
Failed: No conforme
"Failed sample: %s": "Muestra no conforme: %s"
Fails: No pasa
First piece: Primera pieza
First serial: Primer n.º de serie
"From %s, until a sample passes": "Desde %s, hasta que pase una muestra"
give --date-order day-first or month-first, or --plant with a file that sets date_order: elija Fechas en «Si el archivo es ambiguo»
give either an action, or a new priority, due date, quantity or machine: dé una acción, o bien otra prioridad, fecha de entrega, cantidad o máquina
give exactly one of an order, a box, a hold and waiting: "dé solo uno de estos: una orden, una caja, un bloqueo o las pendientes"
Give other machines the same reason: Dar el mismo motivo a otras máquinas
Go to the feeder: Ir al alimentador
Have it checked and accepted, then Unhold. If it is scrapped or reworked, Unhold makes another.: Pida que la controlen y la acepten, y pulse Liberar. Si va a chatarra o a reproceso, Liberar hace otra.
Hidden rows: Filas ocultas
"Hold %s": "Bloqueo %s"
Hold a lot: Bloquear un lote
Hold a range of serials: Bloquear un rango de números de serie
Hold an order: Bloquear una orden
Holds: Bloqueos
In force: Vigente
"In the twin, %s. Wait until this message has gone.": "En el gemelo, %s. Espere a que desaparezca este mensaje."
"In work: %s. Stop now would make it suspect.": "En proceso: %s. Parar ahora la dejaría como dudosa."
"It had two reasons: split it": "Tuvo dos motivos: dividirla"
It is done. This task is needed only once, and will leave the list.: Está hecha. Esta tarea solo se necesita una vez, y saldrá de la lista.
It may be of another lot instead: Puede ser de otro lote
Its controller has recorded the signals of no fault since it started. Earlier faults are in the history of alarms.: Su controlador no ha registrado las señales de ninguna falla desde que arrancó. Las fallas anteriores están en el historial de alarmas.
Its good parts that have no decision may then be used. A machine that is Suspended for it starts again by itself; one that is Held waits for Unhold.: Sus piezas buenas que no tengan decisión podrán usarse. Una máquina Suspendida por él arranca sola; una Retenida espera a que pulse Liberar.
Its hold stays until somebody releases it.: Su bloqueo sigue hasta que alguien lo levante.
Label: Etiqueta
Last serial: Último n.º de serie
Learn again…: Volver a aprender…
Lot: Lote
"lot %s is on hold: load another, or have the hold released": "el lote %s está bloqueado: cargue otro, o pida que se levante el bloqueo"
Menu: Menú
Message: Mensaje
"Next (%s more)": "Siguientes (%s más)"
No box has been closed. A machine needs a pack quantity in the plant file for that.: No se ha cerrado ninguna caja. Para eso, la máquina necesita una cantidad por caja (pack) en el archivo de planta.
No hold is in force.: No hay ningún bloqueo vigente.
No notification has been sent in the last seven days. The plant file says who is told of what.: No se ha enviado ningún aviso en los últimos siete días. El archivo de planta indica a quién se avisa de qué.
No order has that in its id or its customer.: Ninguna orden tiene eso en su identificador ni en su cliente.
No part is in work.: No hay ninguna pieza en proceso.
No part is suspect, held or a first piece.: Ninguna pieza es dudosa, está bloqueada o es una primera pieza.
"No part, order or box is named “%s”.": "Ninguna pieza, orden o caja se llama «%s»."
"no such shift has begun on %s: choose another day or shift": "ese turno no ha empezado el %s: elija otro día u otro turno"
Not checked: Sin controlar
Not delivered: No entregado
Notes: Notas
"Nothing was changed. A range or a hold passes over rejects and scrap: name such a part to decide it.": "No se cambió nada. Un rango o un bloqueo omite los rechazos y el desecho: indique esa pieza para decidirla."
Notifications: Avisos
Now: Ahora
"Of those, with changes: %s.": "De ellas, con cambios: %s."
On hold: Bloqueada
"On hold: %s": "Bloqueadas: %s"
"only the line service tells units of holds: call DecisionService": "solo el servicio de línea avisa de los bloqueos a las unidades: llame a DecisionService"
"Order %s": "Orden %s"
"order %s has ended meanwhile: import the file again": "la orden %s terminó mientras tanto: vuelva a importar el archivo"
Order or customer: Orden o cliente
"orders %s and %s are not both waiting for one machine: look at its queue again": "las órdenes %s y %s no esperan ambas a una misma máquina: vuelva a mirar su cola"
"Parts decided: %s.": "Piezas decididas: %s."
"Parts from %s on are held: %s": "Las piezas desde %s están retenidas: %s"
Parts in the range that are rejected or scrapped stay so.: Las piezas del rango que son rechazos o chatarra quedan así.
"Parts that wait for a decision: %s": "Piezas que esperan una decisión: %s"
Passes: Pasa
Pause the order, or have the hold released. Then Unhold.: Ponga la orden en pausa, o pida que se levante el bloqueo. Luego pulse Liberar.
per h: por h
Place a hold…: Bloquear…
Place the hold: Bloquear
Previous: Anteriores
Print: Imprimir
quality: calidad
"quantity %s is ambiguous: give --decimal-mark point for %s or --decimal-mark comma for %s, or write it in digits alone": "la cantidad %s es ambigua: en «Si el archivo es ambiguo», ponga Decimales en Punto para %s o en Coma para %s, o escríbala solo con dígitos"
"Queued again, to make them up: %s.": "De nuevo en cola, para reponerlas: %s."
Recipient: Destinatario
Record the decision: Registrar la decisión
Release: Levantar
Release the hold: Levantar el bloqueo
Released: Levantado
Reset and Start it. If it is meant to stand, give the stop a reason, or pause the order.: Pulse Rearmar y Arrancar. Si debe estar parada, dé un motivo a la parada o ponga la orden en pausa.
"Resolved: %s": "Resuelto: %s"
Rework, then use: Reprocesar y usar
Reworked: Reproceso
Scrap, and leave completed orders so: Chatarra, sin reabrir órdenes terminadas
"Scrapped since: %s": "A chatarra después: %s"
Sent: Enviado
Serial, lot, order or box: Número de serie, lote, orden o caja
Sheet: Hoja
Shift: Turno
Shift report: Informe del turno
Show: Mostrar
Show released ones too: Mostrar también los levantados
since: desde
Some are still on hold. Decide them on that hold's page, or release it.: Algunas siguen bloqueadas. Decídalas en la página de ese bloqueo, o levántelo.
"somebody has changed order %s to %s parts on %s, so nothing was changed: load the order again, then repeat the change": "alguien cambió la orden %s a %s piezas en %s, así que no se cambió nada: vuelva a cargar la orden y repita el cambio"
Split: Dividir
Stop the feeder, take the material out and name another lot. If the hold is released, it resumes by itself.: Pare el alimentador, saque el material y registre otro lote. Si se levanta el bloqueo, continúa solo.
"Stop the machine, change it over, then Reset and Start. It holds again: Unhold says that it is ready for this order.": "Pare la máquina, haga el cambio y pulse Rearmar y Arrancar. Vuelve a quedar retenida: Liberar confirma que está lista para esta orden."
Take that part out of the good ones. Correct the machine file, so that it tests in_limits and rejects such a part.: Retire esa pieza de las buenas. Corrija el archivo de la máquina para que compruebe in_limits y rechace una pieza así.
Take the material out and name another lot, or have the hold released. Then Unhold.: Saque el material y registre otro lote, o pida que se levante el bloqueo. Luego pulse Liberar.
Takt's line service or its event log does not answer.: El servicio de línea de Takt o su registro de eventos no responde.
"the call has more than one of page_token, id, queue_of, ended and search: give one": "la llamada tiene más de uno de page_token, id, queue_of, ended y search: dé solo uno"
"the call names %s more stops: name up to %s": "la llamada nombra %s paradas más: nombre hasta %s"
"the call names no order: give its id": "la llamada no indica ninguna orden: indique su id"
"the cell is %s bytes long: shorten it to %s": "la celda es demasiado larga (%[1]s): acórtela a %[2]s letras, o menos si llevan tilde"
"The check of %s is due.": "Toca el control de %s."
The cycle would record a part as good, although one of its characteristics is outside its limits or was not measured.: El ciclo registraría una pieza como buena, aunque una de sus características está fuera de sus límites o no se midió.
"a %s has no recipes: ask its machine": "una unidad de tipo %s no tiene recetas: pregunte a su máquina"
a bench tester: un banco de ensayo
a blank does not fall out of the trough: un tramo no cae de la canaleta
A blank is in the entry guide, and the feeder has not said whether it is a new one.: Hay un tramo en la guía de entrada, y el alimentador no ha dicho si es nuevo.
a blank sticks in the slide, short of the entry guide: un tramo se traba en la corredera, antes de la guía de entrada
a body hangs in the mouth of its track, until a blast of air frees it: un cuerpo se cuelga en la boca de su pista, hasta que un soplado lo suelta
a body is at the escapement: hay un cuerpo en el retenedor
a body is in the nest at the loading station: hay un cuerpo en el nido de la estación de carga
a body is in the nest at the unloading station: hay un cuerpo en el nido de la estación de descarga
a body is in the nest under the screwdriver: hay un cuerpo en el nido bajo el atornillador
a body is wedged in the mouth of its track, until a person frees it: un cuerpo se encaja en la boca de su pista, hasta que alguien lo saca
"a cam that is given in %s": "una leva indicada en %s"
a cleat is at the switch that stops the belt: hay un taco en el sensor que detiene la banda
A count register is negative or not a whole number, so no parts are counted from it.: Un registro de conteo es negativo o no es un número entero, así que no se cuentan piezas con él.
A count register jumped, or was reset while Takt could not read it. Parts may be missing from the records.: Un registro de conteo dio un salto, o se puso a cero mientras Takt no podía leerlo. Pueden faltar piezas en los registros.
a cut piece may lie in the trough: puede haber un trozo cortado en la canaleta
a delivered part is known to have left the feeder: consta que una pieza entregada salió del alimentador
a drum breaks the beam beside S3: un tambor corta el haz junto a S3
a drum from the roller line is on the tipper's fork: hay un tambor de la línea de rodillos en la horquilla del volcador
a drum is at the belt's end: hay un tambor al final de la banda
a drum is in the cradle: hay un tambor en la cuna
a drum lies between the tipper and the belt's first stop: hay un tambor entre el volcador y la primera parada de la banda
a drum lies on both rollers: un tambor apoya en ambos rodillos
a drum was kept back: se retuvo un tambor
a fault has stopped the machine: una falla ha detenido la máquina
A feeder works when its machine asks for a part. Cycle the machine with an order, then come back.: Un alimentador trabaja cuando su máquina pide una pieza. Haga ciclos en la máquina con una orden y vuelva aquí.
a jog is held: se mantiene pulsado un movimiento manual
A loop: Un bucle
a needle hangs in the mouth of its track, until a blast of air frees it: una aguja se cuelga en la boca de su pista, hasta que un soplado la suelta
a needle is at the escapement: hay una aguja en el retenedor
a needle is wedged in the mouth of its track, until a person frees it: una aguja se encaja en la boca de su pista, hasta que alguien la saca
a nest may hold a part: un nido puede tener una pieza
A new name makes a new recipe. An order that has begun keeps its version.: Un nombre nuevo crea otra receta. Una orden ya iniciada conserva su versión.
a new part is there: hay una pieza nueva
a part in work is on the dial: hay una pieza en proceso en el plato
a part is expected: se espera una pieza
a part jams, which the PLC reports as fault 17: una pieza se atasca, lo que el PLC indica como falla 17
A part left the feeder and was not seen to arrive.: Una pieza salió del alimentador y no se la vio llegar.
a part may be on its way in: puede venir una pieza en camino
a part waits to be screwed: hay una pieza por atornillar
A part was interrupted, and is recorded as suspect.: Una pieza quedó interrumpida y se registró como dudosa.
a person may load a part: una persona puede cargar una pieza
a person was asked to load: se pidió a una persona que cargue
a pocket is known to hold a drum: consta que un hueco tiene un tambor
a push was cut short: un empuje quedó interrumpido
a rim is at the cradle's stop: hay un aro en el tope de la cuna
a rim is at the escapement: hay un aro en el retenedor
a rim is in the centring guides: hay un aro en las guías de centrado
a rim is passing down the exit chute: un aro baja por la rampa de salida
a rim jams between the cradle and the guides: un aro se atasca entre la cuna y las guías
a rim sticks in the chute, short of the cradle: un aro se traba en la rampa, antes de la cuna
a rim that rolls down the chute: un aro que ruede por la rampa
A shelved alarm is out of sight. The machine still reacts to it.: Una alarma aplazada no se muestra. La máquina sigue reaccionando a ella.
a smooth path, in order of angle: una trayectoria suave, en orden de ángulo
a spring is in work: hay un resorte en proceso
a spring that comes off the mandrel: un resorte que salga del mandril
a step or a cycle is asked for: se pide un paso o un ciclo
"a step runs the %s to a limit switch": "un paso lleva %s a un final de carrera"
a stray part was seen in the unloading nest: se vio una pieza sin registro en el nido de descarga
a stroke has begun: ha empezado una pasada
a tail that clears the forming rollers: una cola que libre los rodillos formadores
a transfer is open: hay una entrega abierta
a tray is on the mould: hay una bandeja en el molde
a turn is under way: hay una vuelta en curso
a valid press is under way: hay una pulsación válida en curso
a week: una semana
a whole blank is waiting: hay un tramo entero en espera
a whole last coil: una última espira completa
A whole turn of the rollers did not bring the drum's cap to S6 (cap_at_mark).: Una vuelta completa de los rodillos no llevó la tapa del tambor hasta S6 (cap_at_mark).
a window above the least force: un margen sobre la fuerza mínima
Abort: Abortar
Aborted: Abortada
"aborted: %s": "abortada: %s"
Aborting: Abortando
Account: Cuenta
Acknowledge: Reconocer
Acknowledge all: Reconocer todas
Acknowledged by: Reconocida por
"Actions: %s": "Acciones: %s"
Active: Activas
Active now: Activo ahora
Active steps: Pasos activos
Activity/blocked: Bloqueada
Activity/fault: Falla
Activity/idle: Sin orden
Activity/planned: Parada prevista
Activity/running: Produciendo
Activity/setup: Preparación
Activity/starved: Sin material
Activity/stopped: Parada
Add: Añadir
Add an order, and check that the line service is running. The machine resumes by itself.: Añada una orden y compruebe que el servicio de línea funcione. La máquina continúa sola.
Add the order: Añadir la orden
add the time of a late drop to the drum's roll: sumar el tiempo de una caída tardía al rodado del tambor
Added: Añadida
adjustment: ajuste
admit: admitir
advance: avanzar
advance squeegee: avanzar la racleta
advance swing: girar el brazo afuera
After winding, I6 (wire_at_entry) still sees wire, or B1 (wire_on_mandrel) sees none.: Tras bobinar, I6 (wire_at_entry) aún ve alambre, o B1 (wire_on_mandrel) no lo ve.
Alarm: Alarma
Alarms: Alarmas
"Alarms that follow from it: %s": "Alarmas derivadas: %s"
Alarms while it was in work: Alarmas durante su fabricación
AlarmState/acknowledged: Reconocida
AlarmState/normal: Normal
AlarmState/returned: Normalizada
AlarmState/shelved: Aplazada
AlarmState/unacknowledged: Sin reconocer
All: Todas
always: siempre
an abort is pending: hay un aborto pendiente
"an alarm cannot be shelved for %s: give 1 s to %s h": "una alarma no se puede aplazar %s: dé de 1 s a %s h"
an eject was cut short: una expulsión quedó interrumpida
"an import may have %s orders: split it": "una importación puede tener %s órdenes: divídala"
an index is under way: hay un giro del plato en curso
"An interlock refused a motion, which is allowed only while %s.": "Un enclavamiento rechazó un movimiento, que solo se permite si %s."
an interrupted part may be in the machine: puede haber una pieza interrumpida en la máquina
an order needs an id and a quantity of at least 1: una orden necesita un identificador y una cantidad de al menos 1
An order of another recipe or version was paused or cancelled, and its material or tools may still be in the machine or the feeder.: Se pausó o canceló una orden de otra receta o versión, y su material o sus herramientas pueden seguir en la máquina o el alimentador.
an order waits for its cam: una orden espera su leva
and: "y"
angle: ángulo
angle error: error de ángulo
angle window: margen del ángulo
another cycle follows: sigue otro ciclo
"another file is being read or written: try again in a moment": "se está leyendo o escribiendo otro archivo: vuelva a intentarlo en un momento"
April: abril
Arm: Brazo
arm: brazo
artwork: diseño
artwork is empty, and each drum's record has to name it: el diseño está vacío, y el registro de cada tambor debe nombrarlo
artwork on the drum: diseño en el tambor
artwork on the screen: diseño en la malla
artwork scale: escala del diseño
"As many parts in a row were rejected as %s allows.": "Se rechazaron tantas piezas seguidas como permite %s."
As many springs in a row as spring.rejects_in_a_row were rejected; their records say why.: Se rechazaron tantos resortes seguidos como indica spring.rejects_in_a_row; sus registros dicen por qué.
As the file shows: Según el archivo
"as_of is not a time: give that of an earlier answer's window, or none": "as_of no es un instante: dé el de la ventana de una respuesta anterior, o ninguno"
ask for a part: pedir una pieza
assembler: ensambladora
assumed: supuesto
At once: De inmediato
At the next stop, with the supply off, check its seals, hoses, flow controls and guides. If it was slowed on purpose, use takt unit relearn.: En la próxima parada, sin presión, revise sus sellos, mangueras, reguladores de caudal y guías. Si se hizo más lento a propósito, use Volver a aprender en Mantenimiento, Tiempos de carrera.
August: agosto
Availability: Disponibilidad
await drop: esperar la caída
await empty pocket: esperar un hueco libre
axes: ejes
B1 (rim_queued) still sees a rim with the escapement open.: B1 (rim_queued) aún ve un aro con el retenedor abierto.
B1 (tray_home) is on in the middle of a turn.: B1 (tray_home) está activo a mitad de una vuelta.
B1 (wire_gauge) does not read the wire that the machine's recipe needs.: B1 (wire_gauge) no lee el alambre que pide la receta de la máquina.
B1 (wire_on_mandrel) lost the spring before the sorter had turned to the good springs.: B1 (wire_on_mandrel) dejó de ver el resorte antes de que el desvío girara hacia los resortes buenos.
B1 (wire_on_mandrel) or B2 (wire_in_rollers) sees wire where the spring should have dropped.: B1 (wire_on_mandrel) o B2 (wire_in_rollers) ve alambre donde el resorte debía haber caído.
B10 (part_at_load) sees a part that was not asked for.: B10 (part_at_load) ve una pieza que no se pidió.
B11 (part_at_screw) disagrees with what B10 (part_at_load) saw in the same nest.: B11 (part_at_screw) no coincide con lo que vio B10 (part_at_load) en el mismo nido.
B12 (part_at_unload) disagrees with what B11 (part_at_screw) saw in the same nest.: B12 (part_at_unload) no coincide con lo que vio B11 (part_at_screw) en el mismo nido.
B12 (part_at_unload) still sees a part after the arm has lifted.: B12 (part_at_unload) aún ve una pieza después de subir el brazo.
B14 (torque) or B15 (angle) does not read zero with the screwdriver's motor off.: B14 (torque) o B15 (angle) no marca cero con el motor del atornillador apagado.
B14 (torque) reached the shut-off torque, and B15 (angle) shows no turn.: B14 (torque) alcanzó el par de corte, y B15 (angle) no indica giro.
B14 keeps the reading that it has now: B14 se queda con la lectura actual
B14 reads 0 whatever happens: B14 marca 0 pase lo que pase
B15 keeps the reading that it has now: B15 se queda con la lectura actual
B15 reads 0 whatever happens: B15 marca 0 pase lo que pase
B3 (cam_home): B3 (cam_home)
"B3 (wire_in_trough) still sees wire with the trough open: it is stuck, or was not cut through.": "B3 (wire_in_trough) aún ve alambre con la canaleta abierta: está trabado o no se cortó del todo."
B4 (mandrel_home): B4 (mandrel_home)
B5 (clamp_pressure) is on with the clamp up, where it presses on nothing.: B5 (clamp_pressure) está activo con la mordaza arriba, donde no presiona nada.
B5 (clamp_pressure) went off with a tray clamped.: B5 (clamp_pressure) se apagó con una bandeja sujeta.
B5 (rim_seated) still sees a rim after the ejector's stroke.: B5 (rim_seated) aún ve un aro tras la carrera del expulsor.
B7 (cam_number) does not read the cam that the order's recipe needs.: B7 (cam_number) no lee la leva que pide la receta de la orden.
B9 (dial_locked) stayed on through a whole index stroke.: B9 (dial_locked) siguió activo durante toda una carrera del indexador.
back: atrás
Back: Volver
Back to step 0: Vuelve al paso 0
Back to this test: Vuelve a esta condición
"based_on names %s, which no machine ships with: did you mean %s?": "based_on nombra %s, que no viene con ninguna máquina: ¿quiso decir %s?"
"based_on names %s, which no machine that has run here ships with: start the service of a machine that does, or see takt recipe list": "based_on nombra %s, que no viene con ninguna máquina que haya funcionado aquí: inicie el servicio de una que la tenga, o busque en Recetas"
"based_on names the stored recipe %[1]s, and has to name a shipped one: start from takt recipe show %[1]s, and change its name and values": "based_on nombra la receta guardada %[1]s, y debe nombrar una de fábrica: ábrala en Recetas, y cambie su nombre y sus valores"
batch: tanda
Began: Inicio
Belt: Banda
belt: banda
bend force: fuerza de doblado
blank length: largo del tramo
blow: soplar
blow air at the mouth of the body track: soplar en la boca de la pista de cuerpos
blow air at the mouth of the needle track: soplar en la boca de la pista de agujas
Bodies: Cuerpos
body: cuerpo
body blast: soplado de cuerpos
body bowl: vibrador de cuerpos
body escapement: retenedor de cuerpos
bowl: vibrador
Branches of which the first that holds is taken: Ramas de las que se toma la primera que se cumple
Branches that run at once: Ramas simultáneas
break: descanso
breakdown: avería
bridge the cleat switch: puentear el sensor de taco
bring cam round: completar el giro de la leva
Bring the next coil to the reel.: Lleve el siguiente rollo al carrete.
Bring the unit to Execute with Reset and Start.: Ponga la unidad en marcha con Rearmar y Arrancar.
build clamp pressure: dar presión a la mordaza
By: Por
"by %s": "hasta %s"
By the measuring wheel, the coil is nearly used up.: Según la rueda de medición, el rollo está casi agotado.
Cam: Leva
cam: leva
"cam %s is fitted, and %s needs cam %s": "está montada la leva %s y %s necesita la %s"
cam rise: alzada de la leva
cam speed: velocidad de la leva
"Cancel the order…": "Cancelar la orden…"
cancelled: cancelada
"Cancelled or refused earlier, and not queued again: %s (%s). To have one made, give it a new id.": "Canceladas o rechazadas antes, que no vuelven a la cola: %s (%s). Para fabricar una, dele otro identificador."
"cannot %s in %s: %s": "no se puede %s en el estado %s: %s"
"cannot %s while %s is shutting down: try again when it is back": "no se puede (%s) mientras %s se apaga: vuelva a intentarlo cuando regrese"
"cannot %s with %s events waiting to be stored: check NATS and its disk space": "no se puede (%s) con %s eventos por guardar: revise NATS y su espacio en disco"
"cannot change the mode in %s: Stop first": "no se puede cambiar el modo en el estado %s: Parar primero"
"cannot jog %s: %s": "no se puede mover %s: %s"
"cannot jog in %s mode: Stop, change to Manual mode and Reset": "no se puede mover a mano en modo %s: Parar, cambiar a Manual y Rearmar"
"cannot jog in %s: bring the unit to Idle with Reset": "no se puede mover a mano en el estado %s: deje la unidad Lista con Rearmar"
"cannot make a part with no order: add one, or run a dry cycle": "no se puede hacer una pieza sin orden: añada una o haga un ciclo en vacío"
"cannot read the archive %s (%s): check its disk and its permissions": "no se puede leer el archivo histórico %s (%s): compruebe su disco y sus permisos"
"cannot read the event log (%s): check that NATS is running": "no se puede leer el registro de eventos (%s): compruebe que NATS esté funcionando"
"cannot read the file (%s): try again, or copy it to this computer": "no se puede leer el archivo (%s): inténtelo de nuevo o cópielo a este equipo"
"cannot run a dry cycle with a part in the unit or on its way: run it through or take it out": "no se puede hacer un ciclo en vacío con una pieza dentro o en camino: termínela o sáquela"
"cannot run a single step or cycle in %s mode: Stop, change to Maintenance mode, Reset and Start": "no se puede hacer un paso o un ciclo en modo %s: Parar, cambiar a Mantenimiento, Rearmar y Arrancar"
"cannot run a single step or cycle in %s: bring the unit to Execute with Reset and Start": "no se puede hacer un paso o un ciclo en el estado %s: ponga la unidad en marcha con Rearmar y Arrancar"
Carriage: Carro
carriage: carro
carriage against the tray's angle: carro según el ángulo de la bandeja
carriage furthest: carro más lejano
carriage nearest: carro más cercano
Change: Cambiar
change gear oil: cambiar el aceite del reductor
change hydraulic oil: cambiar el aceite hidráulico
Change the hydraulic oil and its filter.: Cambie el aceite hidráulico y su filtro.
"Change the oil of the gearmotor: grade 140.": "Cambie el aceite del motorreductor: grado 140."
"Change the oil of the gearmotors: grade 140.": "Cambie el aceite de los motorreductores: grado 140."
changeover: cambio de producto
characteristic: la característica
ChartSignal/jump: Salto
ChartSignal/left out: Excluido
ChartSignal/out of control: Fuera de control
ChartSignal/out of spec: Fuera de especificación
"Check %s, then Clear, Reset and Start.": "Revise %s; luego Despejar, Rearmar y Arrancar."
Check B15 and its cable; if the bit has not turned, free it and check B14. Then Clear, Reset and Start.: Revise B15 y su cable; si la punta no giró, destrábela y revise B14. Luego Despejar, Rearmar y Arrancar.
check belt quiet: comprobar la banda
check blank: comprobar el tramo
check blank wound: comprobar el bobinado
check chute quiet: comprobar la rampa
check dial turned: comprobar el giro del plato
check die empty: comprobar la matriz vacía
check full turn: comprobar la vuelta completa
check gear oil: revisar el aceite del reductor
check its label: revise su etiqueta
Check its reading: Revise su lectura
check load quiet: comprobar la carga
check mandrel bare: comprobar el mandril vacío
Check NATS and its disk space.: Revise NATS y su espacio en disco.
Check NATS and its disk space. The unit resumes by itself.: Revise NATS y su espacio en disco. La unidad continúa sola.
check nest: comprobar el nido
check part lifted: comprobar la pieza levantada
Check that its sensors have not moved. If it was made faster on purpose, use takt unit relearn.: Compruebe que sus sensores no se hayan movido. Si se aceleró a propósito, use Volver a aprender en Mantenimiento, Tiempos de carrera.
"Check that sensor and its cable, and the %s for leaks, then Clear, Reset and Start.": "Revise ese sensor y su cable, y busque fugas en %s; luego Despejar, Rearmar y Arrancar."
"Check that sensor, and look for something in the way. If the stroke varies this much, raise %s. Then Clear, Reset and Start.": "Revise ese sensor y busque algo que estorbe. Si la carrera varía tanto, aumente %s. Luego Despejar, Rearmar y Arrancar."
Check that sensor, and that the mould turns with its shaft, then Clear, Reset and Start.: Revise ese sensor, y que el molde gire con su eje; luego Despejar, Rearmar y Arrancar.
Check that switch and B3 (clamp_up), then Clear, Reset and Start.: Revise ese sensor y B3 (clamp_up); luego Despejar, Rearmar y Arrancar.
Check that switch and the encoder's coupling, then Clear, Reset and Start.: Revise ese sensor y el acople del encoder; luego Despejar, Rearmar y Arrancar.
Check that the drum has a cap at the arm's end, and check the rollers' overload and S6, then Clear, Reset and Start.: Compruebe que el tambor tenga tapa del lado del brazo, y revise el térmico de los rodillos y S6; luego Despejar, Rearmar y Arrancar.
Check that the drum lies on both rollers, then Clear, Reset and Start.: Compruebe que el tambor apoye en ambos rodillos; luego Despejar, Rearmar y Arrancar.
Check that the rim rests against the stop, and check S1, then Clear, Reset and Start.: Compruebe que el aro apoye en el tope y revise S1; luego Despejar, Rearmar y Arrancar.
Check that the squeegees' blades are square, clean and free of nicks.: Compruebe que las gomas de las racletas estén a escuadra, limpias y sin mellas.
Check that transducer, its cable and its reset, then Clear, Reset and Start.: Revise ese transductor, su cable y su puesta a cero; luego Despejar, Rearmar y Arrancar.
"Check the air supply and the pressure switch. If the safety circuit has dumped the air and has no alarm, mend %s. Then Clear, Reset and Start.": "Revise el suministro de aire y el presostato. Si el circuito de seguridad descargó el aire y no hay alarma, repare %s. Luego Despejar, Rearmar y Arrancar."
Check the air supply and the pressure switch. Then Clear, Reset and Start.: Revise el suministro de aire y el presostato. Luego Despejar, Rearmar y Arrancar.
Check the belt's overload and those signals, then Clear, Reset and Start.: Revise el térmico de la banda y esas señales; luego Despejar, Rearmar y Arrancar.
"Check the belt's overload. The tip (%s) has to be shorter than the belt's move (%s). %s": "Revise el térmico de la banda. El vuelco (%s) debe ser más corto que el avance de la banda (%s). %s"
"Check the cam and %s": "Revise la leva y %s"
Check the drives and the edge module: Revise los accionamientos y el módulo de E/S
Check the drives and the safety circuit: Revise los accionamientos y el circuito de seguridad
Check the drives, then Clear, Reset and Start.: Revise los accionamientos; luego Despejar, Rearmar y Arrancar.
"check the due dates: only those after the 12th are text, as when a spreadsheet has swapped day and month in the others": "revise las fechas de entrega: solo las posteriores al día 12 son texto, como cuando una hoja de cálculo intercambia día y mes en las demás"
Check the edge module and the wiring of its table: Revise el módulo de E/S y el cableado de su tabla
Check the encoders and the couplings: Revise los encoders y los acoples
Check the feed's inverter and the edge module, then Clear, Reset and Start.: Revise el variador del avance y el módulo de E/S; luego Despejar, Rearmar y Arrancar.
Check the gateway, the MQTT broker and the load on the controller's host; if the event log was replaced, restart the gateway and the module. Then Clear, Reset and Start.: Revise la pasarela, el broker MQTT y la carga del equipo del controlador; si se reemplazó el registro de eventos, reinicie la pasarela y el módulo. Luego Despejar, Rearmar y Arrancar.
Check the gripper's fingers and B12, then Clear, Reset and Start.: Revise los dedos de la pinza y B12; luego Despejar, Rearmar y Arrancar.
Check the I/O module, the MQTT broker, the gateway and NATS, then Clear, Reset and Start.: Revise el módulo de E/S, el broker MQTT, la pasarela y NATS; luego Despejar, Rearmar y Arrancar.
Check the mandrel's slot, the blank and both sensors, then Clear, Reset and Start.: Revise la ranura del mandril, el tramo y ambos sensores; luego Despejar, Rearmar y Arrancar.
Check the motor's overload, its contactor and those signals, then Clear, Reset and Start.: Revise el térmico del motor, su contactor y esas señales; luego Despejar, Rearmar y Arrancar.
Check the motor, its valve and both transducers, then Clear, Reset and Start.: Revise el motor, su válvula y ambos transductores; luego Despejar, Rearmar y Arrancar.
Check the mould's key on its shaft and that sensor, then Clear, Reset and Start.: Revise la chaveta del molde en su eje y ese sensor; luego Despejar, Rearmar y Arrancar.
Check the oil level of the gearmotor.: Revise el nivel de aceite del motorreductor.
Check the oil level of the gearmotors.: Revise el nivel de aceite de los motorreductores.
Check the pawl, its spring and B9, then Clear, Reset and Start.: Revise el trinquete, su resorte y B9; luego Despejar, Rearmar y Arrancar.
Check the PLC, its network, takt-edge and the gateway. The alarm clears by itself.: Revise el PLC, su red, takt-edge y la pasarela. La alarma se despeja sola.
Check the pump, the clamp's pressure valve and that switch. If the safety circuit has stopped the pump and has no alarm, mend S2 (estop_ok) or S3 (curtain_clear). Then Clear, Reset and Start.: Revise la bomba, la válvula de presión de la mordaza y ese presostato. Si el circuito de seguridad paró la bomba y no hay alarma, repare S2 (estop_ok) o S3 (curtain_clear). Luego Despejar, Rearmar y Arrancar.
Check the recipe against the drives' limits: Compare la receta con los límites de los accionamientos
Check the sorter and that sensor. If the sorter is sound, lower cam.return_speed or correct sorter.open.travel. Then Clear, Reset and Start.: Revise el desvío y ese sensor. Si el desvío está bien, reduzca cam.return_speed o corrija sorter.open.travel. Luego Despejar, Rearmar y Arrancar.
Check the switch that is on, and that axis's coupling, then Clear, Reset and Start.: Revise el sensor activo y el acople de ese eje; luego Despejar, Rearmar y Arrancar.
check the tool: comprobar la herramienta
Check the wire's path from the measuring wheel to the trough, and B3, then Clear, Reset and Start.: Revise el recorrido del alambre de la rueda medidora a la canaleta, y B3; luego Despejar, Rearmar y Arrancar.
check transducers: comprobar los transductores
check wire still: comprobar el alambre quieto
"Choose a file…": "Elegir un archivo…"
"Choose the mode %s.": "Elija el modo %s."
"Choose…": "Elegir…"
Chute: Rampa
chute: rampa
circumference: circunferencia
Clamp: Mordaza
clamp: mordaza
Clean the bowls, the tracks and their sensors.: Limpie los vibradores, las pistas y sus sensores.
Clean the straightener, the feed rollers and the measuring wheel. Oil the chain.: Limpie el enderezador, los rodillos de avance y la rueda medidora. Aceite la cadena.
clean tracks: limpiar las pistas
cleaning: limpieza
Clear: Despejar
Clear it at the machine's own controls. The alarm then clears by itself.: Despéjela en los mandos de la máquina. Después la alarma se despeja sola.
Clear the exit chute and check S3, then Clear, Reset and Start.: Despeje la rampa de salida y revise S3; luego Despejar, Rearmar y Arrancar.
Clear the light curtain and clean its lenses, then Clear, Reset and Start.: Despeje la cortina de luz y limpie sus lentes; luego Despejar, Rearmar y Arrancar.
Clear the trough, and check the shear's bushings and B3, then Clear, Reset and Start.: Despeje la canaleta y revise los bujes de la cizalla y B3; luego Despejar, Rearmar y Arrancar.
Clear the way out and check both switches, then Clear, Reset and Start.: Despeje la salida y revise ambos sensores; luego Despejar, Rearmar y Arrancar.
Clear, Reset and Start, which homes it again.: Despejar, Rearmar y Arrancar, con lo que vuelve a buscar su origen.
Clearing: Despejando
close: cerrar
close body_escapement: cerrar el retenedor de cuerpos
close clamp: cerrar la mordaza
close dump: cerrar la trampilla
close escapement: cerrar el retenedor
close flap: cerrar la aleta
close gate: cerrar la compuerta
close gripper: cerrar la pinza
close needle_escapement: cerrar el retenedor de agujas
close shear: cerrar la cizalla
close sorter: cerrar el desvío
close the clamp: cerrar la mordaza
close the gripper: cerrar la pinza
close the shear: cerrar la cizalla
close the transfer: cerrar la entrega
close transfer: cerrar la entrega
coiler: bobinadora
coiling moment: momento de bobinado
coils: espiras
coils of the cam: espiras de la leva
coils that touch: espiras que se tocan
colour: color
colours: colores
Column: Columna
"column %s (%s) gives the %s too: delete or rename one of them": "la columna %s (%s) también da «%s»: borre una o cámbiele el nombre"
Comma: Coma
Command/abort: Abortar
Command/clear: Despejar
Command/complete: Finalizar
Command/hold: Retener
Command/reset: Rearmar
Command/start: Arrancar
Command/stop: Parar
Command/suspend: Suspender
Command/unhold: Liberar
Command/unsuspend: Reanudar
Commissioning: Puesta en marcha
Compare each measured time with its setting. If one surprises you, look at that device before you accept it.: Compare cada tiempo medido con su ajuste. Si alguno le sorprende, revise ese dispositivo antes de aceptarlo.
compare the axes' positions with the path: comparar las posiciones de los ejes con la trayectoria
Compare the order's count with the parts that were made. If the change was real production, correct count.max_step, count.fastest or count.wrap.: Compare el conteo de la orden con las piezas hechas. Si el cambio fue producción real, corrija count.max_step, count.fastest o count.wrap.
Complete: Finalizar
Completed: Finalizada
completed: terminada
Completing: Finalizando
confirm advance squeegee: "confirmar: avanzar la racleta"
confirm advance swing: "confirmar: girar el brazo afuera"
confirm close clamp: "confirmar: cerrar la mordaza"
confirm close flap: "confirmar: cerrar la aleta"
confirm close gripper: "confirmar: cerrar la pinza"
confirm extend ejector: "confirmar: avanzar el expulsor"
confirm extend index: "confirmar: avanzar el indexador"
confirm extend pusher: "confirmar: avanzar el empujador"
confirm lower arm: "confirmar: bajar el brazo"
confirm lower screwdriver: "confirmar: bajar el atornillador"
confirm open clamp: "confirmar: abrir la mordaza"
confirm open flap: "confirmar: abrir la aleta"
confirm open gripper: "confirmar: abrir la pinza"
confirm raise arm: "confirmar: subir el brazo"
confirm raise screwdriver: "confirmar: subir el atornillador"
confirm retract ejector: "confirmar: retraer el expulsor"
confirm retract index: "confirmar: retraer el indexador"
confirm retract pusher: "confirmar: retraer el empujador"
confirm retract swing: "confirmar: girar el brazo adentro"
confirm return cradle: "confirmar: regresar la cuna"
confirm reverse squeegee: "confirmar: invertir la racleta"
confirm tilt cradle: "confirmar: inclinar la cuna"
Control chart: Gráfico de control
Copy: Copiar
copy the orders to a new workbook, or save them as CSV: copie las órdenes a un libro nuevo o guárdelas como CSV
corner radius: radio de esquina
Correct its address, type and word_order in the plant file. Read a signed counter as uint16 or uint32.: Corrija su dirección, type y word_order en el archivo de planta. Lea un contador con signo como uint16 o uint32.
corrections: correcciones
"count %s": "contar %s"
count from a full coil: contar desde un rollo lleno
count one more reject in a row: contar otro rechazo seguido
count the rejects in a row from 0: poner a 0 la cuenta de rechazos seguidos
count the wire that was drawn: contar el alambre consumido
Counts as: Cuenta como
Cp: Cp
Cpk: Cpk
Cradle: Cuna
cradle: cuna
cross-threaded: rosca cruzada
CSV, TSV, xlsx or JSON, with the columns order, machine, recipe and quantity. Nothing is stored until you have seen the preview.: CSV, TSV, xlsx o JSON, con las columnas orden, máquina, receta y cantidad. No se guarda nada antes de la vista previa.
Customer: Cliente
customer: cliente
"customer %s, not %s": "el cliente %s, no %s"
cut force: fuerza de corte
cut pressure: presión de corte
Cut the wire out and measure it; if it is long, check the feeder's measuring wheel. If it is free, check the mandrel's drive. Then Clear, Reset and Start.: Corte el alambre, sáquelo y mídalo; si es largo, revise la rueda medidora del alimentador. Si está libre, revise el accionamiento del mandril. Luego Despejar, Rearmar y Arrancar.
Cycle: Ciclo
cycle: ciclo
"Cycle %s": "Hacer ciclos en %s"
Cycle the machine. It times each of its motions.: Haga ciclos en la máquina. Ella mide el tiempo de cada movimiento.
cycle time: tiempo de ciclo
"Cycles ended: %s.": "Ciclos terminados: %s."
Cylinder: Cilindro
cylinder force: fuerza del cilindro
Day first: Primero el día
December: diciembre
Default: Por defecto
diameter: diámetro
"did you mean %s?": "¿quiso decir %s?"
die clearance per side: holgura de la matriz por lado
Difference: Diferencia
discard the transfer of a delivered blank: descartar la entrega de un tramo ya entregado
Done: Realizadas
Download: Descargar
Downtime: Paradas
Drain the air filter, and top up the lubricator.: Purgue el filtro de aire y rellene el lubricador.
Drain the air filter. Top up the lubricator with ISO VG10, set to 1 to 12 drops in 1,000 L.: Purgue el filtro de aire. Rellene el lubricador con ISO VG10, ajustado entre 1 y 12 gotas por 1000 L.
Drawing of the machine: Dibujo de la máquina
Drifting: Con deriva
drop drum: dejar caer el tambor
drop what is in the trough as scrap: tirar a la chatarra lo que haya en la canaleta
drum: tambor
drying: secado
drying time: tiempo de secado
Due: Entrega
due: entrega
"due %s is ambiguous, %s %s or %s %s: %s": "la entrega %s es ambigua, %s de %s o %s de %s: %s"
"due %s is ambiguous, since its year could be at either end: write the year in full, or if it is last, %s": "la entrega %s es ambigua, pues el año podría estar en cualquier extremo: escríbalo completo o, si va al final, %s"
"due %s is in a column that has the day first in row %s and the month first in row %s: write every date one way": "la entrega %s está en una columna con el día primero en la fila %s y el mes primero en la fila %s: escriba todas las fechas igual"
"due %s is not a date from the year 2000 to 2199: write it as 2027-01-25": "la entrega %s no es una fecha entre 2000 y 2199: escríbala como 2027-01-25"
"due %s is not a date with day, month and year: write it as 2027-01-25": "la entrega %s no es una fecha con día, mes y año: escríbala como 2027-01-25"
"due %s is not a date, but may be a spreadsheet's count of days from 1900 or 1904: format the column as dates, and save it again": "la entrega %s no es una fecha, aunque puede ser una cuenta de días desde 1900 o 1904: dé formato de fecha a la columna y guarde de nuevo"
"due %s is not in the calendar: correct it": "la entrega %s no existe en el calendario: corríjala"
"due date %s, not %s": "la entrega %s, no %s"
Due now: Vencida
dump: trampilla
Each bar is a share of all the downtime. The line adds them up.: Cada barra es una parte del tiempo total de parada. La línea las acumula.
Ejector: Expulsor
ejector: expulsor
Empty the nests by hand and check B10, B11 and B12, then Clear, Reset and Start.: Vacíe los nidos a mano y revise B10, B11 y B12; luego Despejar, Rearmar y Arrancar.
end pitch from the cam: paso en los extremos según la leva
end the coil's lot: terminar el lote del rollo
end transfer: terminar la entrega
Ended: Cerradas
engineer: ingeniero
Enter a sample: Registrar una muestra
escapement: retenedor
Events cannot be stored, and no part is made without its record.: No se pueden guardar eventos, y no se hace ninguna pieza sin su registro.
Events cannot be stored. The machine's parts are counted, and will be recorded later.: No se pueden guardar los eventos. Las piezas de la máquina se cuentan y se registrarán más tarde.
Every input has been seen both on and off.: Todas las entradas se han visto encendidas y apagadas.
every nest is known to be empty: consta que todos los nidos están vacíos
Execute: En marcha
Exit chute: Salida
Expected finish: Fin previsto
extend: avanzar
extend ejector: avanzar el expulsor
extend index: avanzar el indexador
extend pusher: avanzar el empujador
extend the ejector: avanzar el expulsor
extend the pusher: avanzar el empujador
Failures: Fallas
"False": Falso
February: febrero
Feed: Avance
feed: avance
feed motor speed: velocidad del motor de avance
feed pull: tiro del avance
feed speed: velocidad de avance
feed time: tiempo de avance
feed torque: par de avance
feed wire: avanzar el alambre
Feeder: Alimentador
Figure: Magnitud
Fill the hopper, and name the lot if it is a new one.: Llene la tolva y registre el lote si es nuevo.
"Fill the hopper; the feeder resumes by itself. If it has pieces, Stop the machine before checking that sensor and %s.": "Llene la tolva; el alimentador continúa solo. Si tiene piezas, pare la máquina antes de revisar ese sensor y %s."
Fill the lubrication pump. Check that the ball screw, the rails, the chain and the swivel's gear are lubricated.: Llene la bomba de lubricación. Compruebe que el husillo, los rieles, la cadena y el engranaje del cabezal estén lubricados.
Find: Buscar
Find the program that publishes them on NATS, and stop it. Then acknowledge this.: Busque el programa que los publica en NATS y deténgalo. Después reconozca esta alarma.
finish drum: terminar el tambor
finish part: terminar la pieza
finish rim: terminar el aro
finish spring: terminar el resorte
finish stroke to the left: terminar la pasada a la izquierda
finish stroke to the right: terminar la pasada a la derecha
finish tray: terminar la bandeja
Finished: Fin
First out: Primera causa
flanger: rebordeadora
flap: aleta
flush gearmotor: lavar el motorreductor
flush gearmotors: lavar los motorreductores
Flush the gearmotor after running in, and refill with grade 140 oil.: Lave el motorreductor tras el rodaje y llénelo con aceite grado 140.
Flush the gearmotors after running in, and refill with grade 140 oil.: Lave los motorreductores tras el rodaje y llénelos con aceite grado 140.
for a blank to slide to the entry guide: un tramo en deslizarse hasta la guía de entrada
for a drum to roll into the cradle: un tambor en rodar hasta la cuna
for a person to change the tray and press start: una persona en cambiar la bandeja y pulsar el arranque
for a rim to roll into the cradle: un aro en rodar hasta la cuna
For how long: Por cuánto tiempo
For ratio errors, check both drives, their chains and spring.ratio_error. For short blanks, check the feeder's measuring wheel and B2 (wire_in_rollers). Then Unhold.: Si son errores de relación, revise ambos accionamientos, sus cadenas y spring.ratio_error. Si son tramos cortos, revise la rueda medidora del alimentador y B2 (wire_in_rollers). Luego Liberar.
"for the %s to %s": "%s en %s"
"for the %s to run from one limit switch to the next": "%s en ir de un final de carrera al siguiente"
for the screwdriver to make one turn: el atornillador en dar una vuelta
force: fuerza
forget any delivered part: olvidar toda pieza entregada
forget the drum: olvidar el tambor
forget the last spring's flaw: olvidar el defecto del último resorte
forget the last turn's errors: olvidar los errores de la última vuelta
forget the part: olvidar la pieza
forget the spring: olvidar el resorte
forget what the gripper holds: olvidar lo que tiene la pinza
forget what the nests hold: olvidar lo que tienen los nidos
format it as a number, and type the quantity again: dele formato de número y escriba de nuevo la cantidad
format the column as text, and type the id again: dé formato de texto a la columna y escriba de nuevo el identificador
format the column as text, and type the value again: dé formato de texto a la columna y escriba de nuevo el valor
forward: adelante
four fifths of the belt's move: cuatro quintos del avance de la banda
Frame: Marco
frame: marco
frame speed: velocidad del marco
frame travel: recorrido del marco
free air per drum: aire libre por tambor
free air per part, index and lifts: aire libre por pieza, indexador y elevaciones
free air per rim: aire libre por aro
free air per spring: aire libre por resorte
Free it and check that sensor, then Clear, Reset and Start.: Elimine el atasco y revise ese sensor; luego Despejar, Rearmar y Arrancar.
"Free the %s, and check its supply, its valve and that sensor, then Clear, Reset and Start.": "Destrabe %s y revise su suministro, su válvula y ese sensor; luego Despejar, Rearmar y Arrancar."
"Free the axis or jog it off its end stop, and check its drive, its encoder and %s": "Destrabe el eje o sáquelo a mano del tope, y revise su accionamiento, su encoder y %s"
Free the button, then Unhold.: Destrabe el botón; luego Liberar.
Free the drum, and check the belt's overload, relay K11 and the setting belt.run.travel, then Clear, Reset and Start.: Destrabe el tambor y revise el térmico de la banda, el relé K11 y el ajuste belt.run.travel; luego Despejar, Rearmar y Arrancar.
Free the index arm and check S6, then Clear, Reset and Start.: Destrabe el brazo de registro y revise S6; luego Despejar, Rearmar y Arrancar.
Free the rim and check B1, then Clear, Reset and Start.: Destrabe el aro y revise B1; luego Despejar, Rearmar y Arrancar.
Free the rim. If it is seated, check B5; if there is none, check B9 (pusher_extended). Then Clear, Reset and Start.: Destrabe el aro. Si está asentado, revise B5; si no hay ninguno, revise B9 (pusher_extended). Luego Despejar, Rearmar y Arrancar.
"Free the track, and check the bowl's drive and that sensor. If the hopper is empty, check %s. If the bowl is only slow, raise %s. Then Unhold.": "Destrabe la pista y revise el accionamiento del vibrador y ese sensor. Si la tolva está vacía, revise %s. Si el vibrador solo va lento, aumente %s. Luego Liberar."
From: Desde
from: desde
"From %s to %s": "De %s a %s"
gate: compuerta
"Give a reason…": "Dar un motivo…"
give either a recipe file or the name of a shipped recipe: dé un archivo de receta o el nombre de una receta de fábrica
Go back to that release or those settings, or cancel the order and add another with a recipe that passes takt recipe check.: Vuelva a esa versión o a esos ajustes, o cancele la orden y añada otra con una receta que la máquina pueda hacer.
"Go back to these values, undoing version %s": "Volver a estos valores y deshacer la versión %s"
Go to the machine: Ir a la máquina
Go to the order: Ir a la orden
Good: Buenas
Good today: Buenas hoy
grease racks: engrasar las cremalleras
grease sy bearings: engrasar las chumaceras SY
Grease the 6200-ZZ and 6001-ZZ bearings with industrial grease.: Engrase los rodamientos 6200-ZZ y 6001-ZZ con grasa industrial.
Grease the gears and racks with lithium diester grease. Oil would splash the screens.: Engrase los engranajes y las cremalleras con grasa de litio y diéster. El aceite salpicaría las mallas.
Grease the SY20FM, SY30FM and SY40FM bearings with lithium grease.: Engrase las chumaceras SY20FM, SY30FM y SY40FM con grasa de litio.
grease zz bearings: engrasar los rodamientos ZZ
greatest angle: ángulo máximo
greatest force: fuerza máxima
greatest torque: par máximo
"green lamp: load": "luz verde: cargar"
"green lamp: load a blank": "luz verde: cargar un tramo"
"green lamp: load by hand": "luz verde: cargar a mano"
"green lamp: put a new tray in and press start": "luz verde: ponga una bandeja nueva y pulse inicio"
"green lamp: roll a drum in": "luz verde: meta un tambor"
gripper: pinza
ground length: largo rectificado
Grouping/day: Día
Grouping/order: Orden
Grouping/shift: Turno
hear from feeder: consultar al alimentador
Held: Retenida
History: Historial
Hold: Retener
hold tipper back: retener el volcador
Hold to move: Mantenga pulsado para mover
Holding: Reteniendo
hole: agujero
home cam: referenciar la leva
home carriage: referenciar el carro
home mandrel: referenciar el mandril
home swivel: referenciar el cabezal
home tray: referenciar la bandeja
Homing has turned the dial twice round, and a nest may still hold a part.: El rearme ha dado dos vueltas al plato, y un nido aún puede tener una pieza.
how far that job has run: cuánto ha avanzado ese movimiento
"how far the %s may trail its table": "cuánto puede retrasarse %s respecto a su tabla"
"how far the %s turns for one turn of its gearmotor": "cuánto gira %s por cada vuelta de su motorreductor"
"how far the %s turns with its home switch on": "cuánto gira %s con su sensor de origen activo"
how far the cam turns while the spring is wound: cuánto gira la leva mientras se enrolla el resorte
how far the mandrel may be out of step with the cam in a good spring: cuánto puede desfasarse el mandril respecto a la leva en un resorte bueno
how far the rollers turn for one turn of their gearmotor: cuánto giran los rodillos por cada vuelta de su motorreductor
how far the tool may lean from the rim's normal on a good tray: cuánto puede inclinarse el rodillo respecto a la normal del reborde en una bandeja buena
how far the tool may leave its path on a good tray: cuánto puede desviarse el rodillo de su trayectoria en una bandeja buena
how far the torque rises past the shut-off as the motor stops: cuánto sube el par tras el corte mientras se detiene el motor
"how fast the %s is jogged": "a qué velocidad se mueve %s en modo manual"
"how fast the %s looks for its home switch": "a qué velocidad busca %s su sensor de origen"
how fast the cam comes round once the spring is wound: a qué velocidad completa la leva su vuelta tras enrollar el resorte
how long a drum can still fall after the belt was told to stop: durante cuánto tiempo puede caer aún un tambor tras ordenar la parada de la banda
how long a drum takes to come to rest in the cradle: cuánto tarda un tambor en quedar quieto en la cuna
how long a rim takes to come to rest in the cradle: cuánto tarda un aro en quedar quieto en la cuna
how long a sensor may take to show the wire, or the lack of it: cuánto puede tardar un sensor en indicar el alambre, o su falta
how long a switch may bounce after it has changed: cuánto puede rebotar un contacto tras cambiar
how long it goes on pressing after its usual time: cuánto sigue presionando tras su tiempo habitual
"how long it takes %s": "cuánto tarda %s"
"how long it takes for the %s to stop": "cuánto tarda %s en detenerse"
how long its contactor may disagree with its output, the network's share included: cuánto puede discrepar su contactor de su salida, incluida la red
"how long the %s trails its table at a steady speed": "cuánto se retrasa %s respecto a su tabla a velocidad constante"
how long the air blows at a track that does not fill: cuánto sopla el aire en una pista que no se llena
how long the belt takes to drop a drum, for working out the cycle time: cuánto tarda la banda en soltar un tambor, para calcular el tiempo de ciclo
how long the feeder takes over a blank, apart from feeding it at full speed: cuánto tarda el alimentador por tramo, aparte de avanzarlo a plena velocidad
how long the pusher is driven beyond its sensor, to reach its stop: cuánto se acciona el empujador más allá de su sensor, para llegar a su tope
how long the pusher's valve takes to close: cuánto tarda en cerrar la válvula del empujador
how long the red lamp is on before Reset moves anything: cuánto se enciende la luz roja antes de que Rearmar mueva algo
how long the screen may stand with ink in it: cuánto puede estar parada la malla con tinta
how long two inputs that change together may disagree: cuánto pueden discrepar dos entradas que cambian a la vez
how long two switches that one drum works may disagree: cuánto pueden discrepar dos sensores que acciona un mismo tambor
how many pieces pass before the last of an earlier lot has left: cuántas piezas pasan hasta que sale la última de un lote anterior
how many prints the screen makes between washes: cuántas impresiones hace la malla entre lavados
how many rejects in a row hold the machine: cuántos rechazos seguidos retienen la máquina
how many screens the frame holds: cuántas mallas lleva el marco
how much more than the wire's diameter the gauge reads: cuánto más que el diámetro del alambre marca el medidor
how much of a coil is left at the warning: cuánto queda de un rollo al darse el aviso
how much sooner than ever before it may meet the part: cuánto antes que nunca puede encontrar la pieza
how much sooner than ever before it may reach a limit switch: cuánto antes que nunca puede llegar a un final de carrera
how much the angles of sound joints differ: cuánto difieren los ángulos de las uniones correctas
"how near its target the %s must stop": "a qué distancia máxima de su destino debe parar %s"
how often the edge module reads a home switch: cada cuánto lee el módulo un sensor de origen
I/O: E/S
I4 (wire_present) and B1 (wire_gauge) disagree on whether there is wire.: I4 (wire_present) y B1 (wire_gauge) no coinciden en si hay alambre.
id: identificador
"id %s has the form kept for ids that Takt makes up: choose another, or give none": "el identificador %s tiene la forma reservada a los que genera Takt: elija otro o déjelo vacío"
"id %s is a number that a spreadsheet has rounded: %s": "el identificador %s es un número que la hoja de cálculo redondeó: %s"
"id %s is a number, but not a whole one of at most 15 digits: write it as text": "el identificador %s es un número, pero no un entero de hasta 15 dígitos: escríbalo como texto"
"id %s is in row %s too: give each order its own": "el identificador %s también está en la fila %s: dé uno propio a cada orden"
Idle: Lista
"If the %s has moved, mend that sensor. If not, free it and check its supply and its valve. Then Clear, Reset and Start.": "Si %s se movió, repare ese sensor. Si no, elimine el atasco y revise su suministro y su válvula. Luego Despejar, Rearmar y Arrancar."
"If the %s is short of the switch, mend the switch and check the motor's overload. If it is there, use takt unit relearn. Then Clear, Reset and Start.": "Si %s no llegó al final de carrera, repárelo y revise el térmico del motor. Si llegó, use Volver a aprender en Mantenimiento, Tiempos de carrera. Luego Despejar, Rearmar y Arrancar."
If the belt has moved, mend B2. If not, check its overload and relay K11. Then Clear, Reset and Start.: Si la banda se movió, repare B2. Si no, revise su térmico y el relé K11. Luego Despejar, Rearmar y Arrancar.
If the dial did not turn, mend the ratchet; if it did, mend B9. Then Clear, Reset and Start.: Si el plato no giró, repare el trinquete; si giró, repare B9. Luego Despejar, Rearmar y Arrancar.
If the file is ambiguous: Si el archivo es ambiguo
If the screen was not washed at shutdown, Stop the machine and wash it with thinner. The warning goes with the next drum.: Si la malla no se lavó al apagar, pare la máquina y lávela con diluyente. El aviso desaparece con el próximo tambor.
If there is one on the belt, check S2; if there was none to tip, check S1 (drum_on_fork). Then Clear, Reset and Start.: Si hay uno en la banda, revise S2; si no había ninguno que volcar, revise S1 (drum_on_fork). Luego Despejar, Rearmar y Arrancar.
"Ignored columns: %s": "Columnas ignoradas: %s"
Import: Importar
"Import by %s: %s of %s orders are stored.": "Importación de %s: %s de %s órdenes guardadas."
Import these orders: Importar estas órdenes
"imports of %s orders in all are under way, which is the limit: try again when one has ended": "hay importaciones en curso de %s órdenes en total, que es el límite: vuelva a intentarlo cuando termine una"
in: acercar
"in step %s": "en el paso «%s»"
In work: En proceso
"In work: %s": "En proceso: %s"
Include: Incluir
Index: Indexador
index: indexador
index drum: posicionar el tambor
index time: tiempo de registro
index torque: par de indexado
Inject one while it runs, and read the cause under Overview. To recover, remove it here, then Clear, Reset and Start.: Provoque una con la máquina en marcha y lea la causa en Resumen. Para recuperarla, quítela aquí; luego Despejar, Rearmar y Arrancar.
"Injected: %s": "Provocadas: %s"
ink: tinta
inner: interior
inner diameter: diámetro interior
Inputs: Entradas
"Inputs not yet seen both on and off: %s": "Entradas que falta ver encendidas y apagadas: %s"
inspect bit: revisar la punta
inspect escapement: revisar el retenedor
inspect mandrel: revisar el mandril
inspect shear: revisar la cizalla
inspect squeegees: revisar las racletas
Inspect the escapement for wear, and clean the queue sensor.: Revise el desgaste del retenedor y limpie el sensor de la fila.
Inspect the mandrel's slot, the forming rollers and the cam for wear.: Revise el desgaste de la ranura del mandril, los rodillos formadores y la leva.
Inspect the screwdriver's bit and the gripper's fingers, and replace them if worn.: Revise la punta del atornillador y los dedos de la pinza, y cámbielos si están gastados.
Inspect the shear's bushings, and replace them if they are chipped or leave a burr.: Revise los bujes de la cizalla y cámbielos si están mellados o dejan rebaba.
Inspect the tool head and the moulds for wear and picked-up aluminium.: Busque desgaste y aluminio adherido en el cabezal y los moldes.
inspect tool: revisar el rodillo
"interlock %s forbids it until %s": "el enclavamiento %s solo lo permite si %s"
Interval: Intervalo
"It holds again: Unhold says that they are fitted.": "Se retendrá de nuevo: Liberar confirma que están montados."
it is a dry cycle: es un ciclo en vacío
It is copied.: Se copió.
"it is known what %s holds": "se sabe lo que tiene %s"
it is not a dry cycle: no es un ciclo en vacío
"it is not known what %s holds": "no se sabe lo que tiene %s"
"it is outside the list of orders: put it in each order, or delete it": "está fuera de la lista de órdenes: póngalo en cada orden o bórrelo"
it is there already; there is nothing to do: ya está así; no hay nada que hacer
"its SHA-256 is not the one in its name": "su SHA-256 no es el de su nombre"
"It keeps what was changed after version %s: %s.": "Conserva lo que se cambió después de la versión %s: %s."
It starts by itself when the cause is gone.: Arranca sola cuando desaparece la causa.
Its normal times will be learnt from its next strokes.: Sus tiempos normales se aprenderán de sus próximas carreras.
Its PLC reports a fault.: Su PLC indica una falla.
Its PLC reports that it is not running.: Su PLC indica que no está en marcha.
Its PLC reports that it is running.: Su PLC indica que está en marcha.
Its service does not answer. Check the service and the network.: Su servicio no responde. Revise el servicio y la red.
its switches: sus sensores
January: enero
Jog each motion. See that the right device moves the right way, and that its sensors follow.: Haga cada movimiento a mano. Vea que se mueva el dispositivo correcto, en el sentido correcto, y que sus sensores respondan.
jog/in: acercar
jog/out: alejar
judge spring: evaluar el resorte
judge the joint by its torque and its angle: evaluar la unión por su par y su ángulo
July: julio
June: junio
Keep clear, and hold each button in turn.: Apártese y mantenga pulsado cada botón, uno por uno.
Keep clear, and press Reset. The machine may move.: Apártese y pulse Rearmar. La máquina puede moverse.
keep grip: mantener el agarre
Keep rims out of the chute during a dry cycle. Clear, Reset and Start.: No ponga aros en la rampa durante un ciclo en vacío. Despejar, Rearmar y Arrancar.
Keep the bowls empty during a dry cycle. Clear, Reset and Start.: Mantenga vacíos los vibradores durante un ciclo en vacío. Despejar, Rearmar y Arrancar.
kind/punch: punzonadora
largest radius: radio máximo
Last done by: Última vez por
Last fault: Última falla
Lasted: Duración
Late: Atrasada
LCL: LCI
Learn again: Volver a aprender
least angle: ángulo mínimo
least force: fuerza mínima
least torque: par mínimo
leave cleat: dejar el taco
left: izquierda
length: largo
length from the cam: largo según la leva
length tolerance: tolerancia del largo
let air and oil reach the valves: dar paso al aire y al aceite hacia las válvulas
let air reach the tipper's valve: dar paso al aire hacia la válvula del volcador
let air reach the valves: dar paso al aire hacia las válvulas
let belt stop: dejar parar la banda
let blank go: soltar el tramo
let body go: soltar el cuerpo
let drum settle: dejar asentar el tambor
let frame stop: dejar parar el marco
let load settle: dejar asentar la carga
let needle go: soltar la aguja
let nests settle: esperar a los nidos
let pusher stop: dejar parar el empujador
let rim go: soltar el aro
let rim settle: dejar asentar el aro
let rollers stop: dejar parar los rodillos
let scrap go: soltar la chatarra
let strokes end: dejar terminar las carreras
let the axes move: permitir que los ejes se muevan
let the blank slide to the coiler: dejar que el tramo se deslice a la bobinadora
lift mandrel: subir el mandril
Limits: Límites
Load: Cargar
load nest: cargar el nido
Load only while the green lamp is on, and check B10. Then Clear, Reset and Start.: Cargue solo con la luz verde encendida, y revise B10. Luego Despejar, Rearmar y Arrancar.
Load rims into the chute; the feeder resumes by itself. If there are some, Stop the machine before checking B1.: Cargue aros en la rampa; el alimentador continúa solo. Si los hay, pare la máquina antes de revisar B1.
lock dial: trabar el plato
longest index: registro más largo
look at nests: mirar los nidos
Look for a part on the screwdriver's bit and check both sensors, then Clear, Reset and Start.: Busque una pieza en la punta del atornillador y revise ambos sensores; luego Despejar, Rearmar y Arrancar.
Look for a part that has fallen off the dial and check both sensors, then Clear, Reset and Start.: Busque una pieza caída del plato y revise ambos sensores; luego Despejar, Rearmar y Arrancar.
Look the machine over, then Clear, Reset and Start.: Inspeccione la máquina; luego Despejar, Rearmar y Arrancar.
lot: lote
"Lot %s": "Lote %s"
"Lot %s is loaded on %s.": "El lote %s está cargado en %s."
Lots: Lotes
Lots now loaded: Lotes cargados ahora
lower: bajar
lower arm: bajar el brazo
lower clamp: bajar la mordaza
lower mandrel: bajar el mandril
lower punch: bajar el punzón
lower screwdriver: bajar el atornillador
lower the arm: bajar el brazo
lower the blade for a stroke to the left: bajar la racleta de la pasada a la izquierda
lower the blade for a stroke to the right: bajar la racleta de la pasada a la derecha
lower the clamp: bajar la mordaza
lower the punch: bajar el punzón
lower the screwdriver: bajar el atornillador
LSL: LEI
lubricate axes: lubricar los ejes
lubricate dial: lubricar el plato
lubricate drives: lubricar los accionamientos
lubricate slides: lubricar las guías
Lubricate the cradle's pivot and the pusher's and ejector's guides, and check the air lines for leaks.: Lubrique el pivote de la cuna y las guías del empujador y del expulsor, y busque fugas en las líneas de aire.
Lubricate the dial's ratchet and the arm's guide.: Lubrique el trinquete del plato y la guía del brazo.
Machine: Máquina
machine: máquina
"machine %s, not %s": "la máquina %s, no %s"
Machine and recipe: Máquina y receta
Made: Hechas
Maintenance: Mantenimiento
Make later: Posponer
Make sooner: Adelantar
Make sure that nobody is in the machine and close the guard, then Clear, Reset and Start.: Asegúrese de que no haya nadie en la máquina y cierre la guarda; luego Despejar, Rearmar y Arrancar.
Make sure that nobody is in the machine and release the e-stop, then Clear, Reset and Start.: Asegúrese de que no haya nadie en la máquina y suelte el paro de emergencia; luego Despejar, Rearmar y Arrancar.
Make sure that nobody is in the machine, then Clear, Reset and Start.: Asegúrese de que no haya nadie en la máquina; luego Despejar, Rearmar y Arrancar.
Mandrel: Mandril
mandrel: mandril
mandrel speed: velocidad del mandril
Manual: Manual
manual: manual
March: marzo
mass: masa
Material: Material
material: material
max angle: ángulo máximo
max force: fuerza máxima
max torque: par máximo
May: mayo
Mean: Media
mean diameter: diámetro medio
"measure %s: %s": "medir %s: %s"
measure the tool's path error and angle error: medir los errores de trayectoria y de ángulo de la herramienta
Measured: Medido
Measured by people: Medido a mano
Measured by the machine: Medido por la máquina
min angle: ángulo mínimo
min force: fuerza mínima
min torque: par mínimo
missing needle: falta la aguja
Mode/maintenance: Mantenimiento
Mode/manual: Manual
Mode/production: Producción
monitor: máquina supervisada
Month first: Primero el mes
more means a wrong size: más indica un tamaño equivocado
"more than %s columns are headed as fields of an order: delete or rename those that are not needed": "más de %s columnas se titulan como campos de una orden: borre las que no hagan falta o cámbieles el nombre"
motor: motor
"move the record from %s to %s": "pasar el registro de %s a %s"
move to start: ir al inicio
Moving range: Rango móvil
Name: Nombre
name: nombre
Name the lot on the new coil's label.: Registre el lote de la etiqueta del rollo nuevo.
needle: aguja
needle blast: soplado de agujas
needle bowl: vibrador de agujas
needle escapement: retenedor de agujas
Needles: Agujas
needles fall out before the bit reaches them: las agujas se caen antes de que llegue la punta
needles start askew, and bind early: las agujas entran torcidas y se agarrotan pronto
never: nunca
New lot: Lote nuevo
Next: Siguiente
"No %s is at %s.": "No hay ninguna pieza (%s) en %s."
no abort is pending: no hay un aborto pendiente
No active alarm: Sin alarmas activas
No alarm is active or waiting to be acknowledged.: No hay alarmas activas ni por reconocer.
No alarm is shelved.: No hay alarmas aplazadas.
No alarm was raised.: No hubo alarmas.
No answer: No responde
"no column gives the %s: head one %s or %s": "ninguna columna da «%s»: titule una %s o %s"
"No connection. These values are old. Connecting again…": "Sin conexión. Estos valores son antiguos. Reconectando…"
No cycle has ended since its controller started.: No ha terminado ningún ciclo desde que se inició su controlador.
no delivered part is known to have left the feeder: no consta que una pieza entregada saliera del alimentador
no drum was kept back: no se retuvo ningún tambor
no drum's start is recorded: no está registrado el inicio de ningún tambor
no eject was cut short: ninguna expulsión quedó interrumpida
"No empty pocket came under the tipper: B3 (belt_running) stayed off, or B2 (at_cleat) or S2 (drum_on_belt) stayed on.": "No llegó un hueco libre bajo el volcador: B3 (belt_running) siguió apagado, o B2 (at_cleat) o S2 (drum_on_belt) siguió activo."
No fault is injected.: No hay fallas provocadas.
"no file is chosen: choose a CSV, TSV, xlsx or JSON file": "no hay archivo elegido: elija uno CSV, TSV, xlsx o JSON"
no index is under way: no hay un giro del plato en curso
no interrupted part is in the machine: no hay piezas interrumpidas en la máquina
"no lot %s has been loaded: %s": "no se ha cargado el lote %s: %s"
"no lot %s is on record, but records have been lost: %s": "no consta el lote %s, pero se han perdido registros: %s"
No lot is named: Sin lote registrado
"no machine can read or check the recipe just now: %s": "ninguna máquina puede leer o comprobar la receta ahora: %s"
No machine has an order whose parts are measured by people.: Ninguna máquina tiene una orden cuyas piezas se midan a mano.
No machine has run yet, so no recipe is known.: Aún no ha funcionado ninguna máquina, así que no se conocen recetas.
"no machine of this kind answers, so the recipe cannot be checked: start one's service": "ninguna máquina de este tipo responde y no se puede comprobar la receta: inicie el servicio de una"
no named lot has ended: no ha terminado ningún lote con nombre
no new part is there: no hay una pieza nueva
No order: Sin orden
No order has ended.: No hay órdenes cerradas.
"no order has the key %s: add it to each": "ninguna orden tiene la clave %s: añádala a todas"
No order is open. Add one, or import a spreadsheet.: No hay órdenes abiertas. Añada una o importe una hoja de cálculo.
no order waits for its cam: ninguna orden espera su leva
no other cycle follows: no sigue otro ciclo
No part has been made from it.: No se ha hecho ninguna pieza con él.
"no part has the serial %s: a serial is the machine's name and eight digits, such as punch-1-00000042": "ninguna pieza tiene el número de serie %s: se forma con el nombre de la máquina y ocho dígitos, como punch-1-00000042"
no part in work is on the dial: no hay piezas en proceso en el plato
no part is expected: no se espera ninguna pieza
no part is on its way in: no viene ninguna pieza en camino
no part waits to be screwed: no hay ninguna pieza por atornillar
no pocket is known to hold a drum: no consta que un hueco tenga un tambor
no push was cut short: ningún empuje quedó interrumpido
"no replica is in charge of %s just now: try again, and check NATS if it lasts": "ninguna réplica está a cargo de %s ahora: vuelva a intentarlo y, si persiste, revise NATS"
no rim follows the one at the escapement: no llegan más aros tras el del retenedor
No rim is at B1 (rim_queued).: No hay ningún aro en B1 (rim_queued).
no sensor: sin sensor
No signals: Sin señales
no spring is in work: no hay ningún resorte en proceso
"no step runs the %s to a limit switch": "ningún paso lleva %s a un final de carrera"
no stray part was seen in the unloading nest: no se vio una pieza sin registro en el nido de descarga
no stroke has begun: no ha empezado una pasada
no transfer is open: no hay ninguna entrega abierta
no turn is under way: no hay una vuelta en curso
"no twin is running, so there is nothing simulated to look at: start the plant with `takt up`": "no hay ningún gemelo en marcha, así que no hay nada simulado que ver: inicie la planta con `takt up`"
No unit has run yet, so no task is known.: Aún no ha funcionado ninguna unidad, así que no se conocen tareas.
no valid press is under way: no hay una pulsación válida en curso
no value is within the limits of %s: ningún valor cabe en los límites de %s
no whole blank is waiting: no hay un tramo entero en espera
No whole set of inputs has arrived since the controller started.: No ha llegado un juego completo de entradas desde que se inició el controlador.
No wire is at I4 (wire_present).: No hay alambre en I4 (wire_present).
no wire sticks out past the shear: no sobresale alambre de la cizalla
no-demand: sin demanda
no-material: sin material
no-operator: sin operador
no-room: sin espacio
nobody may load a part: nadie puede cargar una pieza
nobody was asked to load: no se pidió a nadie que cargue
none: ninguna
Normal: Normal
Not every unit answers: Hay unidades que no responden
Not found: No encontrada
Not in Production mode: Fuera del modo Producción
Not known: Desconocido
Not monitored: Sin supervisar
Not over: En curso
Not running: Sin producir
Not started: Sin arrancar
Not wired: Sin cablear
Note: Nota
note: nota
note how long the tray change took: anotar cuánto duró el cambio de bandeja
note size and lot: anotar diámetro y lote
"note the flaw: ratio error": "anotar el defecto: error de relación"
"note the flaw: short blank": "anotar el defecto: tramo corto"
"note the flaw: wrong blank": "anotar el defecto: tramo equivocado"
note the length that the wheel measured: anotar el largo que midió la rueda
note the order's size, the wire's diameter and the coil's lot: anotar la medida de la orden, el diámetro del alambre y el lote del rollo
note the time of one turn: anotar el tiempo de una vuelta
"note: %s": "anotar: %s"
"note: %s was seen empty": "anotar: %s se vio vacío"
"note: %s was seen occupied": "anotar: %s se vio ocupado"
"note: a delivered part may have been taken out": "anotar: pueden haber sacado una pieza entregada"
"note: each nest has moved on by one place": "anotar: cada nido avanzó una posición"
"note: the blank has left": "anotar: el tramo salió"
"note: the delivered part has arrived": "anotar: la pieza entregada llegó"
"note: the first pocket holds a drum": "anotar: el primer hueco tiene un tambor"
"note: the first pocket is empty": "anotar: el primer hueco está vacío"
"note: the last pocket holds a drum": "anotar: el último hueco tiene un tambor"
"note: the last pocket is empty": "anotar: el último hueco está vacío"
"note: the part has gone from the unloading nest to the gripper": "anotar: la pieza pasó del nido de descarga a la pinza"
"note: the pocket under the tipper is empty": "anotar: el hueco bajo el volcador está vacío"
"note: the pocket under the tipper may hold a drum": "anotar: el hueco bajo el volcador puede tener un tambor"
nothing: nada
"nothing is entered for %s on %s: takt report quality shows what the machine measures": "no se introduce nada para %s en %s: Informes, Calidad muestra lo que mide la máquina"
nothing is in the light curtain: no hay nada en la cortina de luz
"Nothing is stored: %s was changed to %s meanwhile. Open version %s, and make your change there.": "No se guardó nada: entretanto, %s se cambió a %s. Abra la versión %s y haga allí el cambio."
"Nothing is stored: there is nothing to change in version %s.": "No se guardó nada: no hay nada que cambiar en la versión %s."
"Nothing was imported from %s. Faults: %s. Correct them, and choose the file again.": "No se importó nada de %s. Errores: %s. Corríjalos y elija el archivo de nuevo."
Nothing was measured.: No se midió nada.
Nothing was recorded.: No se registró nada.
November: noviembre
Numbered if left empty: Se numera si queda vacío
October: octubre
OEE: OEE
OEE today: OEE hoy
"Of those, completed: %s.": "De ellas, terminadas: %s."
oil chain: aceitar la cadena
oil chains: aceitar las cadenas
oil per tray: aceite por bandeja
Oil the chain with SAE 30.: Aceite la cadena con SAE 30.
Oil the chains and check their tension. Grease the gears, the spline and the cam.: Aceite las cadenas y revise su tensión. Engrase los engranajes, el estriado y la leva.
Oil the chains with SAE 30.: Aceite las cadenas con SAE 30.
"older orders cannot be looked up: %s": "no se pueden consultar las órdenes antiguas: %s"
On activation: Al activarse
On and off: En 1 y en 0
On deactivation: Al desactivarse
one coil: una espira
one motion table: una tabla de movimiento
one of the frame's contactors is in: uno de los contactores del marco está cerrado
one pulse for each part: un pulso por cada pieza
one pulse for each reject: un pulso por cada rechazo
one scan: un barrido
one turn: una vuelta
"only an .xlsx workbook has sheets: leave out --sheet": "solo un libro .xlsx tiene hojas: deje vacío el campo Hoja"
Only off: Solo en 0
Only on: Solo en 1
"only shipped recipes are known: %s": "solo se conocen las recetas de fábrica: %s"
"Only the first %s are shown.": "Solo se muestran los primeros %s."
"only the line service assigns orders: call LineService.AddOrder": "solo el servicio de línea asigna órdenes: llame a LineService.AddOrder"
"only the line service withdraws orders: call LineService.ChangeOrder": "solo el servicio de línea retira órdenes: llame a LineService.ChangeOrder"
open: abrir
open body_escapement: abrir el retenedor de cuerpos
open clamp: abrir la mordaza
open dump: abrir la trampilla
open escapement: abrir el retenedor
open flap: abrir la aleta
open gate: abrir la compuerta
open gripper: abrir la pinza
open needle_escapement: abrir el retenedor de agujas
open shear: abrir la cizalla
open sorter: abrir el desvío
open the body escapement: abrir el retenedor de cuerpos
open the clamp: abrir la mordaza
open the escapement: abrir el retenedor
open the gripper: abrir la pinza
Open the guard, look for it on the way in and check the sensor that should see it, then Clear, Reset and Start.: Abra la guarda, búsquela en la entrada y revise el sensor que debía verla; luego Despejar, Rearmar y Arrancar.
open the needle escapement: abrir el retenedor de agujas
open the shear: abrir la cizalla
Operator: Operador
operator: operador
or: "o"
Order: Orden
"order %s already exists with %s: %s": "la orden %s ya existe con %s: %s"
"Order %s exists, and is %s. Nothing was added: for more parts, use another id.": "La orden %s ya existe y está %s. No se añadió nada: para más piezas, use otro identificador."
"order %s is %s bytes long: no field may be over %s": "la orden %s ocupa %s bytes: ningún campo puede pasar de %s"
"order %s is %s, and can no longer be changed: add a new order for any more parts": "la orden %s está %s y ya no se puede cambiar: añada otra si necesita más piezas"
"Order %s is added.": "Se añadió la orden %s."
"Order %s is changed.": "Se cambió la orden %s."
"Order %s was added, and is now %s.": "La orden %s se añadió, y ahora está %s."
"Order %s was so already. Nothing was changed.": "La orden %s ya estaba así. No se cambió nada."
Orders: Órdenes
OrderState/cancelled: Cancelada
OrderState/completed: Terminada
OrderState/dispatched: En la máquina
OrderState/paused: En pausa
OrderState/queued: En cola
OrderState/refused: Rechazada
OrderState/running: En curso
other: otro
Otherwise: Si no
out: alejar
Out of limits: Fuera de límites
"Out of limits: %s.": "Fuera de límites: %s."
"out of register: the cap did not go once round": "fuera de registro: la tapa no dio una vuelta completa"
outer diameter: diámetro exterior
Outputs: Salidas
Over 50,000 counted parts wait for their records. Parts beyond 100,000 get none.: Más de 50 000 piezas contadas esperan su registro. Las que pasen de 100 000 se quedan sin él.
over-tightened: apriete excesivo
Overview: Resumen
"page_token is not one that this call gave: leave it empty to start again": "page_token no es uno que haya dado esta llamada: déjelo vacío para empezar de nuevo"
Parts: Piezas
parts: piezas
"parts per shift at 75%": "piezas por turno al 75%"
"passed over hidden %s": "se omitieron por estar ocultas: %s"
"passed over totals, rules, remarks or repeated headers in %s": "se omitieron totales, líneas, comentarios o encabezados repetidos en %s"
"Passes: at most %s": "Pasadas: %s como máximo"
Password: Contraseña
path error: error de trayectoria
path on the tray: trayectoria sobre la bandeja
path time: tiempo de trayectoria
path time with no ramps: tiempo de trayectoria sin rampas
Pause: Pausar
paused: en pausa
people may reach in: se pueden meter las manos
people must keep out: nadie debe acercarse
Performance: Rendimiento
pitch: paso
pitch from the cam: paso según la leva
pitch tolerance: tolerancia del paso
plan the turn for the recipe's tray: planificar la vuelta para la bandeja de la receta
planned cam speed: velocidad prevista de la leva
planned-maintenance: mantenimiento previsto
Plant: Planta
Plant file: Archivo de planta
Point: Punto
Ppk: Ppk
Press Stop, so that the mode can be changed.: Pulse Parar para poder cambiar el modo.
print length: largo de impresión
print time: tiempo de impresión
print to the left: imprimir a la izquierda
print to the right: imprimir a la derecha
printer: serigrafiadora
prints: impresiones
prints over: imprime sobre
prints since wash: impresiones desde el lavado
"prints_over is %s, and colour 1 goes on a bare drum": "«imprime sobre» vale %s, y el color 1 va sobre un tambor sin imprimir"
"prints_over is %s, and has to name a shipped or stored recipe of colour %s": "prints_over es %s, y debe nombrar una receta de fábrica o guardada del color %s"
"prints_over is %s, and has to name another recipe, of colour %s": "«imprime sobre» vale %s, y debe nombrar otra receta, del color %s"
"prints_over is %s, which is of colour %s, not %s": "prints_over es %s, que es del color %s, no del %s"
Priority: Prioridad
priority: prioridad
"priority %s is out of range: give %s, which is made first, to %s": "la prioridad %s está fuera de rango: dé de %s, que se hace primero, a %s"
"priority %s, not %s": "la prioridad %s, no %s"
Priority, from 1 (first) to 99: Prioridad, de 1 (primera) a 99
Priority/high: Alta
Priority/low: Baja
Priority/medium: Media
"Priority: %s": "Prioridad: %s"
Production: Producción
prove left limit: probar el final izquierdo
prove right limit: probar el final derecho
pump: bomba
Punch: Punzón
punch: punzón
punch force: fuerza de punzonado
punch stroke: carrera del punzón
punch strokes: golpes del punzón
push and eject load: carga de empuje y expulsión
push and eject margin: margen de empuje y expulsión
push rim: empujar el aro
push through: completar el empuje
Pusher: Empujador
pusher: empujador
"Put drums on the roller line; the feeder resumes by itself. If there are some, Stop the feeder before checking S1: it rides on the fork, and starts it.": "Ponga tambores en la línea de rodillos; el alimentador continúa solo. Si los hay, pare el alimentador antes de revisar S1: va sobre la horquilla y la pone en marcha."
Put this in the plant file under the unit, in place of its settings. Then Stop, and choose Production.: Ponga esto en el archivo de planta, bajo la unidad, en lugar de su bloque settings. Luego pulse Parar y elija Producción.
Quality: Calidad
quality-check: control de calidad
Quantity: Cantidad
quantity: cantidad
"quantity %s is not a number of parts: give a whole number from 1 to 10,000,000": "la cantidad %s no es un número de piezas: dé un entero de 1 a 10 000 000"
"quantity %s is not a whole number with --decimal-mark %s: correct the cell or the option": "la cantidad %s no es entera con Decimales en %s: corrija la celda o la opción"
"quantity %s is not a whole number with the decimal %s that row %s has: write it in digits alone": "la cantidad %s no es entera con el separador decimal (%s) de la fila %s: escríbala solo con dígitos"
"quantity %s is out of range: give 1 to 10,000,000": "la cantidad %s está fuera de rango: dé de 1 a 10 000 000"
"quantity %s, not %s": "la cantidad %s, no %s"
"Queued: %s. Already there: %s.": "En cola: %s. Ya existentes: %s."
Queues: Colas
raise: subir
raise arm: subir el brazo
raise clamp: subir la mordaza
raise screwdriver: subir el atornillador
"raise the alarm %s": "dar la alarma %s"
raise the arm: subir el brazo
raise the clamp: subir la mordaza
raise the screwdriver: subir el atornillador
Raised: Activada
Range: Rango
ratio: relación
ratio error: error de relación
Read from its PLC: Leído de su PLC
"read only the sheet %s, of %s: --sheet chooses another": "solo se leyó la hoja %s, de %s: el campo Hoja elige otra"
read the machine's order: leer la orden de la máquina
"read the text as %s: --encoding chooses another": "el texto se leyó como %s: el campo Codificación elige otra"
Read their reasons, and check the bit, the feeder's needles and both lots, then Unhold.: Lea sus motivos y revise la punta, las agujas del alimentador y ambos lotes; luego Liberar.
ready: preparada
Reason: Motivo
reason: motivo
Recent: Reciente
Recipe: Receta
recipe: receta
"recipe %s cannot be made: %s: correct the recipe": "la receta %s no se puede fabricar: %s: corríjala"
"recipe %s has no version %s, and its latest is %s: see takt recipe versions %[1]s": "la receta %[1]s no tiene la versión %[2]s, y su última es la %[3]s: busque en Recetas"
"recipe %s has no version %s: give one from %s to %s": "la receta %s no tiene la versión %s: dé una de %s a %s"
"recipe %s, not %s": "la receta %s, no %s"
"recipe file": "archivo de receta"
recipe version: la versión de receta
"recipe version %s, not %s": "la versión de receta %s, no %s"
Recipes: Recetas
Record: Registrar
Record as done: Registrar como hecha
record release: registrar la entrega
record the artwork and the batch: registrar el diseño y la partida
record the part as a reject, with its defect: registrar la pieza como rechazo, con su defecto
record the part as a reject, with the tool's errors: registrar la pieza como rechazo, con los errores de la herramienta
"record the part as a reject: %s": "registrar la pieza como rechazo: %s"
record the part as good: registrar la pieza como buena
record the release of a body and a needle: registrar la salida de un cuerpo y una aguja
record the release of a part: registrar la salida de una pieza
record the release of the blank: registrar la salida del tramo
record the spring as a reject, with its flaw: registrar el resorte como rechazo, con su defecto
record the start of a part: registrar el inicio de una pieza
Records are missing from the event log. Traces, counts and orders lack what happened in that time.: Faltan datos en el registro de eventos. En la trazabilidad, los recuentos y las órdenes falta lo ocurrido en ese tiempo.
Records have been lost, so parts may be missing here.: Se han perdido registros, así que aquí pueden faltar piezas.
"red lamp: the machine may move": "luz roja: la máquina puede moverse"
"red lamp: wait": "luz roja: esperar"
Reel: Carrete
Refill it; its own alarm says what it lacks. The machine resumes by itself.: Recárguelo; su propia alarma dice qué le falta. La máquina continúa sola.
refused: rechazada
Regrind or replace the punch, and inspect the die.: Rectifique o cambie el punzón, y revise la matriz.
Reject: Rechazo
Rejects: Rechazos
Remove all: Quitar todas
renew punch: renovar el punzón
Reports: Informes
"request %s already added order %s with %s: use another request id": "la petición %s ya añadió la orden %s con %s: use otro identificador de petición"
"request id %s stored version %s of %s, with other values: give these an id of their own": "la petición %s guardó la versión %s de %s, con otros valores: dé a estos un identificador propio"
"request id %s was used for %s: give %s an id of its own": "el identificador de petición %s se usó para %s: dé uno propio a %s"
"request id %s was used for another %s: give this call an id of its own": "el identificador de petición %s se usó para otro %s: dé uno propio a esta llamada"
"request id %s was used for order %s, for another change: give this one an id of its own": "el identificador de petición %s se usó en la orden %s para otro cambio: dé uno propio a este"
Reset: Rearmar
Reset cannot move anything, because S3 (curtain_clear) stays off.: Rearmar no puede mover nada, porque S3 (curtain_clear) sigue apagado.
Reset, then find the part, in the machine or where parts leave it, and set it aside before Start.: Pulse Rearmar, busque la pieza en la máquina o a su salida, y apártela antes de Arrancar.
Resetting: Rearmando
rest gripper valve: soltar la válvula de la pinza
Result: Resultado
Result/good: Buena
Result/reject: Rechazo
Result/suspect: Dudosa
Resume: Reanudar
retract: retroceder
retract ejector: retraer el expulsor
retract index: retraer el indexador
retract pusher: retraer el empujador
retract swing: girar el brazo adentro
retract the ejector: retraer el expulsor
retract the pusher: retraer el empujador
return: regresar
return cradle: regresar la cuna
return the cradle: regresar la cuna
return the fork: regresar la horquilla
return tipper: regresar el volcador
reverse: invertir
reverse squeegee: invertir la racleta
right: derecha
rim: aro
Role: Rol
rollers: rodillos
Row: Fila
"row %s": "la fila %s"
Rows: Filas
"rows %s": "las filas %s"
"rows %s and %s more": "las filas %s y %s más"
run: marcha
"Run a dry cycle, then %s cycles with parts, which need an order.": "Haga un ciclo en vacío y luego %s ciclos con piezas, que necesitan una orden."
run the belt, as far as the next cleat: mover la banda hasta el siguiente taco
run the frame to the left: mover el marco a la izquierda
run the frame to the right: mover el marco a la derecha
run the hydraulic pump: hacer funcionar la bomba hidráulica
run the indexing motor: hacer girar el motor de registro
run the screwdriver's motor: hacer girar el motor del atornillador
run to cleat: avanzar hasta el taco
run wire off: agotar el alambre
Run/cycle: Ciclo
Run/dry cycle: En vacío
Run/step: Paso
S1 (rim_in_cradle) is on with the cradle tilted, where no rim can touch it.: S1 (rim_in_cradle) está activo con la cuna inclinada, donde ningún aro puede tocarlo.
S1 (rim_in_cradle) saw a rim arrive and no longer sees it.: S1 (rim_in_cradle) vio llegar un aro y ya no lo ve.
S1 (start_button) has been on for 3 s. It starts nothing until it is pressed afresh.: S1 (start_button) lleva 3 s activo. No inicia nada hasta que se pulse de nuevo.
S3 (curtain_clear) went off while the red lamp was on.: S3 (curtain_clear) se apagó con la luz roja encendida.
S3 (drum_at_end) and B1 (end_beam) disagree.: S3 (drum_at_end) y B1 (end_beam) no coinciden.
"S3 (rim_out) stays on: a rim is standing in the exit chute.": "S3 (rim_out) sigue activo: hay un aro detenido en la rampa de salida."
S4 (carriage_in), S5 (carriage_out) or S6 (swivel_limit) is on, and no path goes that far.: S4 (carriage_in), S5 (carriage_out) o S6 (swivel_limit) está activo, y ninguna trayectoria llega tan lejos.
S4 (drum_in_cradle) and S5 (drum_seated) disagree.: S4 (drum_in_cradle) y S5 (drum_seated) no coinciden.
S4 (drum_in_cradle) and S5 (drum_seated) saw a drum arrive and no longer see it.: S4 (drum_in_cradle) y S5 (drum_seated) vieron llegar un tambor y ya no lo ven.
S6 (cap_at_mark) is on with no drum in the cradle.: S6 (cap_at_mark) está activo sin tambor en la cuna.
"Sample %s is recorded for order %s.": "Se registró la muestra %s en la orden %s."
Samples: Muestras
save the file as CSV UTF-8, or give --encoding, such as: guarde el archivo como CSV UTF-8, o indique la Codificación en «Si el archivo es ambiguo», por ejemplo
Scrap: Chatarra
screen slip: deslizamiento de la malla
screen slip per turn: deslizamiento de la malla por vuelta
screw needle: atornillar la aguja
Screwdriver: Atornillador
screwdriver: atornillador
screwing time: tiempo de atornillado
screwings: atornillados
Seat the drum, if there is one, and check both switches, then Clear, Reset and Start.: Asiente el tambor, si lo hay, y revise ambos sensores; luego Despejar, Rearmar y Arrancar.
seat tool: asentar el rodillo
see drum on belt: ver el tambor en la banda
see drum out: ver salir el tambor
see rim out: ver salir el aro
see spring drop: ver caer el resorte
"See takt report chart %s %s, and check the tool, the material and the gauge. If the change was meant, use takt quality restart.": "Mire el gráfico de control de %[2]s en %[1]s, y revise la herramienta, el material y el instrumento. Si el cambio fue intencional, pida a un ingeniero que reinicie el gráfico."
See that the feeder's service is running and is not paused in mid-cycle. The machine resumes by itself.: Compruebe que el servicio del alimentador funcione y no esté en pausa a medio ciclo. La máquina continúa sola.
See the feeder's own state and alarms, and send it the commands that bring it to Execute. The machine resumes by itself.: Mire el estado y las alarmas del alimentador, y dele los mandos que lo pongan en marcha. La máquina continúa sola.
"See where the %s is and mend the sensor at the other end, then Clear, Reset and Start.": "Mire dónde está %s y repare el sensor del otro extremo; luego Despejar, Rearmar y Arrancar."
See where the frame is and mend the switch at the other end, then Clear, Reset and Start.: Mire dónde está el marco y repare el final de carrera del otro extremo; luego Despejar, Rearmar y Arrancar.
See whether a drum is at the belt's end and mend the sensor that is wrong, then Clear, Reset and Start.: Mire si hay un tambor al final de la banda y repare el sensor equivocado; luego Despejar, Rearmar y Arrancar.
See whether there is, and mend the sensor that is wrong, then Clear, Reset and Start.: Mire si lo hay y repare el sensor equivocado; luego Despejar, Rearmar y Arrancar.
Seen: Vista
September: septiembre
sequence: secuencia
Serial: N.º de serie
serial: número de serie
Serial, if it is known: Número de serie, si se conoce
service air unit: revisar la unidad de aire
service rollers: limpiar los rodillos
Set apart the parts of that time, and check the open orders against what was made. Then acknowledge this.: Aparte las piezas de ese tiempo y compare las órdenes abiertas con lo fabricado. Después reconozca esta alarma.
Set that drum aside, and check the clamp's grip and S6, then Unhold.: Aparte ese tambor y revise el agarre de la mordaza y S6; luego Liberar.
Set that tray aside. Check the rails' lubrication, and compare the lags in its record with tray.lag, carriage.lag and swivel.lag. Then Unhold.: Aparte esa bandeja. Revise la lubricación de los rieles y compare los retrasos de su registro con tray.lag, carriage.lag y swivel.lag. Luego Liberar.
Set to: Ajustado
Setting: Ajuste
Settings: Ajustes
Shear: Cizalla
shear: cizalla
sheet that holds a curl: chapa que conserve el rizo
Shelve: Aplazar
Shelved: Aplazadas
"Shelve…": "Aplazar…"
shift the pockets by one: correr los huecos una posición
Ships with the machine: Viene con la máquina
shut-off torque: par de corte
Sign in: Iniciar sesión
Sign out: Cerrar sesión
Signal: Señal
Signals that changed before the fault: Señales que cambiaron antes de la falla
Signals that did not: Señales sin cambios
Simulated: Simulada
"Simulation: these faults act on the twin, not on a machine": "Simulación: estas fallas actúan sobre el gemelo, no sobre una máquina"
Since: Desde
"Since it was washed, the screen has made as many prints as %s allows.": "Desde que se lavó, la malla lleva tantas impresiones como permite %s."
Site: Sitio
size: tamaño
Skip: Omitir
solid height: altura sólida
"somebody else has signed in since this page was loaded, so nothing was done: load the page again": "otra persona inició sesión después de cargarse esta página, así que no se hizo nada: vuelva a cargarla"
"somebody has changed the due date of order %s to %s, so nothing was changed: load the order again, then repeat the change": "alguien cambió la entrega de la orden %s a %s, así que no se cambió nada: vuelva a cargar la orden y repita el cambio"
"somebody has changed the priority of order %s to %s, so nothing was changed: load the order again, then repeat the change": "alguien cambió la prioridad de la orden %s a %s, así que no se cambió nada: vuelva a cargar la orden y repita el cambio"
"somebody has removed the due date of order %s, so nothing was changed: load the order again, then repeat the change": "alguien quitó la fecha de entrega de la orden %s, así que no se cambió nada: vuelva a cargar la orden y repita el cambio"
somebody reaches through the light curtain: alguien mete la mano por la cortina de luz
somebody sets the PLC's counts to zero: alguien pone a cero los conteos del PLC
something to print: algo que imprimir
Sorter: Desvío
sorter: desvío
spring rate: constante del resorte
springback: recuperación elástica
springs wound: resortes bobinados
Squeegee: Racleta
squeegee: racleta
Start: Arrancar
Start again: Empezar de nuevo
start bowls: arrancar los vibradores
start drum: iniciar el tambor
start part: iniciar la pieza
start rim: iniciar el aro
start spring: iniciar el resorte
"start the %s job": "iniciar el movimiento de %s"
Start the feeder's service or take the blank out, then Clear, Reset and Start.: Inicie el servicio del alimentador o saque el tramo; luego Despejar, Rearmar y Arrancar.
Start the feeder's service, and send the feeder the commands that bring it to Execute. The machine resumes by itself.: Inicie el servicio del alimentador y dele los mandos que lo pongan en marcha. La máquina continúa sola.
Start the feeder's service, then Clear, Reset and Start.: Inicie el servicio del alimentador; luego Despejar, Rearmar y Arrancar.
Start the gateway and the I/O module, and check the unit's wiring in the plant file.: Inicie la pasarela y el módulo de E/S, y revise el cableado de la unidad en el archivo de planta.
start tray: iniciar la bandeja
Started: Inicio
Starting: Arrancando
State: Estado
State/aborted: Abortada
State/aborting: Abortando
State/clearing: Despejando
State/completed: Finalizada
State/completing: Finalizando
State/execute: En marcha
State/held: Retenida
State/holding: Reteniendo
State/idle: Lista
State/resetting: Rearmando
State/starting: Arrancando
State/stopped: Parada
State/stopping: Parando
State/suspended: Suspendida
State/suspending: Suspendiendo
State/unholding: Liberando
State/unsuspending: Reanudando
Step: Paso
Steps: Pasos
Stop: Parar
"Stop and isolate the machine, fit the order's moulds and set the tool's offset, then Reset and Start. It holds again: Unhold says that they are fitted.": "Pare y aísle la máquina, monte los moldes de la orden y ajuste el desfase del rodillo; luego Rearmar y Arrancar. Se retendrá de nuevo: Liberar confirma que están montados."
"Stop and isolate the machine, fit the order's punch and die, then Reset and Start. It holds again: Unhold says that they are fitted.": "Pare y aísle la máquina, y monte el punzón y la matriz de la orden; luego Rearmar y Arrancar. Se retendrá de nuevo: Liberar confirma que están montados."
"Stop and isolate the machine, fit the order's screens, then Reset and Start. It holds again: Unhold says that they are fitted.": "Pare y aísle la máquina, y monte los marcos de la orden; luego Rearmar y Arrancar. Se retendrá de nuevo: Liberar confirma que están montados."
Stop first: Parar primero
Stop the feeder, thread a coil of that wire through the shear and name its lot, then Reset and Start. Until it is stopped, the feeder resumes as soon as it sees the right wire.: Pare el alimentador, enhebre un rollo de ese alambre por la cizalla y registre su lote; luego Rearmar y Arrancar. Mientras no se pare, el alimentador continúa en cuanto vea el alambre correcto.
Stop the feeder, thread a new coil through the shear and name its lot, then Reset and Start. Until it is stopped, the feeder resumes as soon as it sees the right wire.: Pare el alimentador, enhebre un rollo nuevo por la cizalla y registre su lote; luego Rearmar y Arrancar. Mientras no se pare, el alimentador continúa en cuanto vea el alambre correcto.
Stop the machine and fit that cam, then Reset and Start. Until it is stopped, it resumes as soon as it reads the right number.: Pare la máquina y monte esa leva; luego Rearmar y Arrancar. Mientras no se pare, continúa en cuanto lea el número correcto.
"Stop the machine before adding ink or checking the switch: until then it resumes by itself. Name the lot if it is a new one, then Reset and Start.": "Pare la máquina antes de añadir tinta o revisar el sensor: hasta entonces puede arrancar sola. Registre el lote si es nuevo; luego Rearmar y Arrancar."
"Stop the machine, take them out, then Reset and Start. It holds again: Unhold says that it is ready for this order.": "Pare la máquina y sáquelos; luego Rearmar y Arrancar. Se retendrá de nuevo: Liberar confirma que está lista para esta orden."
Stopped: Parada
"stopped at row %s, after %s faults: the rows below it were not checked": "la lectura paró en la fila %s, tras %s errores: no se revisaron las filas siguientes"
stopped in mid-cycle: parada a medio ciclo
Stopping: Parando
"Stops of %s s or more": "Paradas de %s s o más"
Store as a new version: Guardar como versión nueva
Stored: Guardada
stripped thread: rosca barrida
Stroke times: Tiempos de carrera
Suspect: Dudosas
Suspend: Suspender
Suspended: Suspendida
Suspending: Suspendiendo
swing: giro
swing the arm over the bins: girar el brazo hacia las cajas
swing the arm over the dial: girar el brazo hacia el plato
"switch %s off": "apagar %s"
"switch %s on": "activar %s"
switch on: conectar
Swivel: Cabezal
swivel: cabezal
swivel each way: giro del cabezal a cada lado
swivel's axis: eje del cabezal
swivel, in degrees, against the tray's angle: cabezal, en grados, según el ángulo de la bandeja
Take a loose drum out.: Saque el tambor suelto.
Take any second rim out of the chute's mouth and check S1, then Clear, Reset and Start.: Saque cualquier segundo aro de la boca de la rampa y revise S1; luego Despejar, Rearmar y Arrancar.
Take any spring off the mandrel and check both sensors, then Clear, Reset and Start.: Retire cualquier resorte del mandril y revise ambos sensores; luego Despejar, Rearmar y Arrancar.
Take out any tray, put a new one in, stand clear and press start. If that does nothing, Stop the machine before checking B2 (tray_present), S3 (curtain_clear) and S1 (start_button).: Saque la bandeja que haya, ponga una nueva, apártese y pulse el botón de inicio. Si no pasa nada, pare la máquina antes de revisar B2 (tray_present), S3 (curtain_clear) y S1 (start_button).
Take the drum out.: Saque el tambor.
Take the parts out. Correct the machine file, so that each part is recorded or moved on before the next one comes.: Saque las piezas. Corrija el archivo de máquina, para que cada pieza se registre o avance antes de que llegue la siguiente.
take the ratchet back: retraer el trinquete
Take the rim or the slug out of the die and check B5, then Clear, Reset and Start.: Saque el aro o el recorte de la matriz y revise B5; luego Despejar, Rearmar y Arrancar.
Takt: Takt
Takt cannot read the machine, which may still be running.: Takt no puede leer la máquina, que puede seguir en marcha.
Takt does not know what the machine is doing.: Takt no sabe qué está haciendo la máquina.
"Takt only monitors %s: use the machine's own controls": "Takt solo supervisa %s: use los mandos de la máquina"
Takt only monitors this machine. Use its own controls to start and stop it.: Takt solo supervisa esta máquina. Use sus propios mandos para arrancarla y detenerla.
Task: Tarea
Tasks: Tareas
that flap is open: esa trampilla está abierta
that gate is open: esa compuerta está abierta
that limit switch is off: ese final de carrera está apagado
that limit switch is on: ese final de carrera está activo
"that part has other limits than this form shows, so nothing is recorded: find it under Trace, and enter its sample from there": "esa pieza tiene otros límites que los de este formulario, así que no se registró nada: búsquela en Trazabilidad y registre allí su muestra"
"The %s bowl did not fill its track up to %s, even after a blast of air.": "El vibrador (%s) no llenó su pista hasta %s, ni tras un soplado."
"the %s bowl is not started": "el vibrador (%s) no está en servicio"
"the %s bowl is started": "el vibrador (%s) está en servicio"
"the %s counts as there after 1.5 times %s. If it sticks or is slower than that, nothing sees it, and the interlocks let the next motion run into it": "se supone que %s llegó tras 1.5 veces %s. Si se traba o tarda más, nada lo detecta, y los enclavamientos dejan que choque el siguiente movimiento"
"The %s did not %s in time: %s did not come on.": "%s no logró %s a tiempo: %s no se activó."
"The %s did not follow its table.": "%s no siguió su tabla."
"The %s did not stop in time at %s, with %s off.": "%s no se detuvo a tiempo en %s, con %s apagado."
"the %s does not move": "%s no se mueve"
"the %s each have a recipe %s: give the kind": "hay una receta %[2]s en varios tipos (%[1]s): indique el tipo"
"The %s has become slow, and will stop the unit if it gets worse.": "%s va más despacio y parará la unidad si empeora."
"the %s has been driven for its usual time": "%s se accionó durante su tiempo habitual"
"The %s has met the part sooner than it can reach it: %s.": "%s tocó la pieza antes de poder alcanzarla: %s."
"the %s has not been driven for its usual time": "%s no se accionó durante su tiempo habitual"
"the %s has not run away from that switch": "%s no se ha alejado de ese sensor"
"the %s has run away from that switch": "%s se ha alejado de ese sensor"
"The %s has stopped with %s on, sooner than it can reach that switch.": "%s se detuvo con %s activo, antes de poder llegar a ese final de carrera."
"the %s is home or on its way there": "%s está en reposo o va hacia él"
"the %s is homed": "%s tiene su origen"
"the %s is not homed": "%s no tiene su origen"
"the %s is not on its way home": "%s no va hacia el reposo"
"The %s is switched off, and %s is on.": "%s no tiene orden de marcha, y %s está activo."
"The %s is switched on, and %s is off, although it is not at %s.": "%s tiene orden de marcha, y %s está apagado aunque no ha llegado a %s."
"The %s job did not end in time.": "El movimiento de %s no terminó a tiempo."
"The %s job ended with an axis away from its target.": "El movimiento de %s terminó con un eje lejos de su destino."
"the %s job has ended": "el movimiento de %s terminó"
"the %s job has not ended": "el movimiento de %s no ha terminado"
"the %s leaks, and is 0.1%% slower with every stroke": "%s tiene una fuga y va un 0.1%% más despacio en cada carrera"
"the %s mm mandrel": "el mandril de %s mm"
"the %s motor does not turn": "%s tiene el motor parado"
"The %s reaches its sensor sooner than it used to. The unit still waits for the old time.": "%s llega a su sensor antes que de costumbre. La unidad sigue esperando el tiempo anterior."
"the %s reaches only a tenth of its speed": "%s solo alcanza un décimo de su velocidad"
"the %s ships with no recipe %s: use one of %s": "el tipo %s no trae la receta %s: use una de %s"
"The %s shows both ends at once: %s and %s are on.": "%s indica ambos extremos a la vez: %s y %s están activos."
"The %s stopped short: %s went off before %s came on.": "%s se detuvo antes de llegar: %s se apagó antes de activarse %s."
"the %s track is jammed": "la pista (%s) está trabada"
"the %s track is not jammed": "la pista (%s) no está trabada"
"The %s was told to %s, and %s stayed on.": "%s debía %s, y %s siguió activo."
"the %s's distance past its home switch in half widths": "lo que %s ha rebasado su sensor de origen, en medios anchos"
"The %s's home offset has changed since it was homed.": "%s tiene otra posición de origen desde que lo buscó."
"The %s's home switch did not come on and go off at one place.": "%s tiene un sensor de origen que no se activó y apagó en un mismo punto."
the 10 mm mandrel: el mandril de 10 mm
the air motor: el motor neumático
the air supply has failed: falla el suministro de aire
the angle turned since the motor was switched on; 0 while it is off: el ángulo girado desde que se encendió el motor; 0 si está apagado
the angle's zero: el cero del ángulo
"the archive file %s cannot be read (%s): put it back from a backup": "no se puede leer el archivo histórico %s (%s): recupérelo de una copia de seguridad"
"the archive file %s is missing, and with it events %s to %s: put it back from a backup, or name its folder with --archive": "falta el archivo histórico %s, y con él los eventos %s a %s: recupérelo de una copia de seguridad o indique su carpeta con --archive"
"the archive file %s may not be read: give it to the user that Takt runs as": "no hay permiso para leer el archivo histórico %s: asígnelo al usuario con el que se ejecuta Takt"
"the archive's checkpoint is missing from NATS: run takt archive, which makes it again": "falta en NATS el punto de control del archivo histórico: ejecute takt archive, que lo vuelve a crear"
the arm: el brazo
the arm is down: el brazo está abajo
the arm is over the bins: el brazo está sobre las cajas
the arm is over the dial: el brazo está sobre el plato
the arm is up: el brazo está arriba
the artwork's colours: los colores del diseño
the axes are at rest: los ejes están quietos
the axes are not on the tray's path: los ejes no están en la trayectoria de la bandeja
the axes are on the tray's path: los ejes están en la trayectoria de la bandeja
the axes may be moving: los ejes pueden estar moviéndose
the belt: la banda
The belt is empty, and no drum is at S1 (drum_on_fork).: La banda está vacía y no hay ningún tambor en S1 (drum_on_fork).
the belt was at a cleat: la banda estaba en un taco
the belt was between cleats: la banda estaba entre tacos
The belt was switched on, and B2 (at_cleat) stayed on.: Se arrancó la banda, y B2 (at_cleat) siguió activo.
The belt was switched on, and the drum at its end did not leave.: Se arrancó la banda, y el tambor de su extremo no salió.
the belt's contactor is in: el contactor de la banda está cerrado
the belt's end has been empty in this move: el final de la banda ha estado vacío en este avance
the belt's end has not been empty in this move: el final de la banda no ha estado vacío en este avance
the belt's move less the tip's time: el avance de la banda menos el tiempo de volcado
the blade for a stroke to the left is down: la racleta de la pasada a la izquierda está abajo
the blade for a stroke to the right is down: la racleta de la pasada a la derecha está abajo
the body hopper has run out: la tolva de cuerpos se vació
the body hopper is nearly empty: la tolva de cuerpos está casi vacía
the body track is full: la pista de cuerpos está llena
the body-bowl: el vibrador de cuerpos
the body-escapement: el retenedor de cuerpos
the body_escapement: el retenedor de cuerpos
the bore of the index and lift cylinders: el diámetro de los cilindros indexador y elevador
the bore of the shear's cylinder: el diámetro del cilindro de la cizalla
"the call names %s alarms: give 1 to %s ids from the alarm list": "la llamada nombra %s alarmas: dé de 1 a %s identificadores de la lista de alarmas"
"the call names no %s: choose one of %s": "la llamada no nombra ninguna %s: elija entre %s"
"the call names no recipe: see takt recipe list": "la llamada no nombra ninguna receta: busque en Recetas"
the cam: la leva
"the cam is within 5° of its start": "la leva está a menos de 5° de su inicio"
the cam trails the mandrel, too little to trip its drive: la leva se retrasa respecto al mandril, sin llegar a disparar su accionamiento
the cam's angle: el ángulo de la leva
the cam's angle by which the spring has dropped: el ángulo de la leva al que ya cayó el resorte
the cam's largest following error in that job: el mayor error de seguimiento de la leva en ese movimiento
the cam's motor: el motor de la leva
the cams that exist: las levas que existen
the cap has left the index arm: la tapa dejó el brazo de registro
the cap has not left the index arm: la tapa no ha dejado el brazo de registro
the carriage: el carro
the carriage drags on dry rails, and trails its command: el carro roza en rieles secos y se retrasa
the carriage is at its furthest advance: el carro está en su máximo avance
the carriage is at the far end of its rails: el carro está al final de sus rieles
the carriage is homed: el carro tiene su origen
the carriage is not homed: el carro no tiene su origen
the carriage's inner switch: el final de carrera interior del carro
the carriage's largest following error in that job: el mayor error de seguimiento del carro en ese movimiento
the carriage's outer switch: el final de carrera exterior del carro
the carriage's start position: la posición inicial del carro
"the cell holds TRUE or FALSE: give a text or a number": "la celda contiene VERDADERO o FALSO: dé un texto o un número"
"the cell is a date or a time: format it as a number, and type the quantity again": "la celda es una fecha o una hora: dele formato de número y escriba de nuevo la cantidad"
"the cell is a date or a time: format the column as text, and type the id again": "la celda es una fecha o una hora: dé formato de texto a la columna y escriba de nuevo el identificador"
"the cell is a date or a time: format the column as text, and type the value again": "la celda es una fecha o una hora: dé formato de texto a la columna y escriba de nuevo el valor"
"the cell is over %s MiB long: check that this is a file of orders": "la celda ocupa más de %s MiB: compruebe que es un archivo de órdenes"
"the cell shows the error %s: correct its formula": "la celda muestra el error %s: corrija su fórmula"
the centring guides: las guías de centrado
the checksum of the job's table: la suma de control de la tabla del movimiento
the checksum of the table that the edge holds: la suma de control de la tabla que tiene el módulo
the clamp: la mordaza
the clamp cannot hold its pressure: la mordaza no mantiene la presión
the clamp is down: la mordaza está abajo
The clamp is down, and B5 (clamp_pressure) did not come on.: La mordaza está abajo, y B5 (clamp_pressure) no se activó.
the clamp is fully advanced: la mordaza está del todo adelante
the clamp is fully back: la mordaza está del todo atrás
the clamp is up: la mordaza está arriba
the clamp must keep its pressure: la mordaza debe mantener su presión
the clamp need not keep its pressure: la mordaza no necesita mantener su presión
the clamp presses with its set force: la mordaza presiona con la fuerza ajustada
the clamp was last driven down: el último mando de la mordaza fue bajar
the clamp was not last driven down: el último mando de la mordaza no fue bajar
the clamp's gear: el engranaje de la mordaza
the clamp's reach: el alcance de la mordaza
the coil ends now, and there is no other: el rollo se acaba ahora y no hay otro
The coil whose lot was named is off the reel. Blanks from the next are recorded as unnamed.: El rollo cuyo lote se registró ya no está en el carrete. Los tramos del siguiente se registran sin lote.
the coil's lot needs a name: el lote del rollo necesita un nombre
the coil's lot needs no name: el lote del rollo no necesita un nombre
the coils that this cam was cut for; 0 if there is no such cam: las espiras para las que se talló esta leva; 0 si no existe
"The control limits need %s more values.": "Faltan %s valores para los límites de control."
the corner radius: el radio de esquina
the cradle: la cuna
The cradle has tilted, and S4 (drum_in_cradle) or S5 (drum_seated) still sees a drum.: La cuna se inclinó, y S4 (drum_in_cradle) o S5 (drum_seated) aún ve un tambor.
The cradle has to tilt, and the feeder has not confirmed that no rim is coming.: La cuna debe inclinarse, y el alimentador no ha confirmado que no viene ningún aro.
the cradle is level: la cuna está nivelada
the cradle is tilted: la cuna está inclinada
the cradle is upright: la cuna está vertical
the cradle lies flat: la cuna está horizontal
the cradle's floor: el piso de la cuna
the cut is complete: el corte está completo
The cycle has put a part's record in a place that still holds another.: El ciclo puso el registro de una pieza en un lugar que aún tiene otra.
"the day of %s depends on the plant's time zone: give --plant or --time-zone": "el día de %s depende de la zona horaria de la planta: escriba solo la fecha"
"the decision names %s parts: name up to %s, or give a range": "la decisión nombra %s piezas: nombre hasta %s, o dé un rango"
the dial does not wait for the feeder: el plato no espera al alimentador
The dial has to turn, and the feeder has not confirmed that nothing is coming.: El plato debe girar, y el alimentador no ha confirmado que no viene nada.
the dial waits for the feeder: el plato espera al alimentador
the diameter of the feed rollers: el diámetro de los rodillos de avance
the diameter of the mandrel: el diámetro del mandril
the diameter of the smallest drum that the clamp holds: el diámetro del menor tambor que sujeta la mordaza
the diameter of the wire beside I4: el diámetro del alambre junto a I4
the difference between the axes' worst following errors: la diferencia entre los mayores errores de seguimiento de los ejes
"the drive of the %s has stopped": "el accionamiento (%s) se detuvo"
"the drive of the %s is off": "el accionamiento (%s) está apagado"
"the drive of the %s is on": "el accionamiento (%s) está encendido"
"the drive of the %s may be turning": "el accionamiento (%s) puede estar girando"
the drum cannot roll out of the tilted cradle: el tambor no logra salir de la cuna inclinada
the drum has no cap for the index arm to find: el tambor no tiene tapa que el brazo de registro pueda hallar
the drum slips in the clamp: el tambor patina en la mordaza
the drum's cap touches the index arm, which stops the rollers: la tapa del tambor toca el brazo de registro, que detiene los rodillos
the drum's start is recorded: el inicio del tambor está registrado
the drums have not run out: los tambores no se han agotado
the drums have run out: los tambores se han agotado
the dump: la trampilla
the e-stop is pressed: se pulsa el paro de emergencia
"The e-stop is pressed, or the circuit of %s is broken.": "El paro de emergencia está pulsado, o el circuito de %s está cortado."
the e-stop is released: el paro de emergencia está suelto
the earlier pass's remaining drying time: el tiempo de secado que le falta a la pasada anterior
"The edge did not take the %s job.": "El módulo no aceptó el movimiento de %s."
The edge module reports a feed that is still running.: El módulo de E/S informa de un avance que sigue en marcha.
"The edge refused the %s table: it passes a limit, or starts where the axes are not.": "El módulo rechazó la tabla de %s: supera un límite o empieza donde no están los ejes."
"The edge stopped the %s job: the drives lost their supply.": "El módulo detuvo el movimiento de %s: los accionamientos perdieron la alimentación."
The ejected rim did not pass S3 (rim_out).: El aro expulsado no pasó por S3 (rim_out).
the ejector: el expulsor
the ejector is extended: el expulsor está adelante
the ejector is retracted: el expulsor está atrás
the elapsed time of the winder's job: el tiempo transcurrido del movimiento de bobinado
the escapement: el retenedor
the escapement frees the first body and holds the second: el retenedor suelta el primer cuerpo y retiene el segundo
the escapement frees the first needle and holds the second: el retenedor suelta la primera aguja y retiene la segunda
the escapement frees the first rim and holds the second: el retenedor suelta el primer aro y retiene el segundo
the escapement holds the first body: el retenedor retiene el primer cuerpo
the escapement holds the first needle: el retenedor retiene la primera aguja
the escapement holds the first rim: el retenedor retiene el primer aro
"the event log did not confirm it in time: check that NATS is running and has room, then send it again with the same id or request id": "el registro de eventos no lo confirmó a tiempo: compruebe que NATS funcione y tenga espacio, y envíelo de nuevo con el mismo identificador"
"the event log did not confirm the import in time, so it has all of its orders or none: check that NATS is running and has room, then import them again": "el registro de eventos no confirmó la importación a tiempo, así que tiene todas sus órdenes o ninguna: compruebe que NATS funcione y tenga espacio, e impórtelas de nuevo"
"the event log did not take all the orders, so none was queued: check that NATS is running and has room, then import them again": "el registro de eventos no aceptó todas las órdenes, así que ninguna quedó en cola: compruebe que NATS funciona y tiene espacio, y vuelva a importarlas"
The event log holds messages that are not Takt's records. They are skipped.: El registro de eventos contiene mensajes que no son de Takt. Se omiten.
the fault is not present: la falla no está presente
the fault is present: la falla está presente
the feed inverter: el variador del avance
the feed motor: el motor de avance
the feeder cut the blank for this recipe: el alimentador cortó el tramo para esta receta
the feeder has delivered a part: el alimentador entregó una pieza
the feeder has delivered no part: el alimentador no entregó ninguna pieza
the feeder has no record of cutting this blank for this recipe: el alimentador no tiene registro de haber cortado este tramo para esta receta
The feeder has not ended a transfer, so the dial cannot turn.: El alimentador no ha terminado una entrega, y el plato no puede girar.
The feeder has nothing to hand over.: El alimentador no tiene nada que entregar.
The feeder is in Manual mode.: El alimentador está en modo Manual.
the feeder is not ready: el alimentador no está listo
The feeder is not running.: El alimentador no está en marcha.
the feeder is ready: el alimentador está listo
The feeder's controller does not answer.: El controlador del alimentador no responde.
The feeder's lot is on hold.: El lote del alimentador está bloqueado.
the feeder's roller.diameter: el roller.diameter del alimentador
the feeder's trough: la canaleta del alimentador
the feeder's trough.length: el trough.length del alimentador
the feeder's wire.speed: el wire.speed del alimentador
"the file does not name its encoding, and as %s this reads %s: %s %[1]s or windows-1250": "el archivo no indica su codificación, y como %[1]s aquí se lee %[2]s: %[3]s %[1]s o windows-1250"
"the file does not name its encoding, and this reads %s as %s but otherwise as %s: %s %[2]s": "el archivo no indica su codificación, y aquí se lee %[1]s como %[2]s, pero otra cosa como %[3]s: %[4]s %[2]s"
"the file has more rows than the limit of %s orders: split it": "el archivo pasa del límite de %s órdenes: divídalo"
"the file has more than %s filled cells: delete the columns that are not needed, or split it": "el archivo tiene más de %s celdas con datos: borre las columnas que no hagan falta o divídalo"
"the file has more than %s MiB of text: delete the columns that are not needed, or split it": "el archivo tiene más de %s MiB de texto: borre las columnas que no hagan falta o divídalo"
"the file has more than %s rows, counting the blank ones: delete those": "el archivo tiene más de %s filas, contando las vacías: bórrelas"
"the file has no orders: add one, with an id, a machine, a recipe and a quantity": "el archivo no tiene órdenes: añada una, con identificador, máquina, receta y cantidad"
"the file is empty: give it a header row and an order": "el archivo está vacío: póngale una fila de encabezados y una orden"
"the file is not text or a workbook: save the orders as .xlsx, CSV or JSON": "el archivo no es texto ni un libro: guarde las órdenes como .xlsx, CSV o JSON"
"the file is over 16 MiB, or did not arrive whole: try again, split it, or use takt order import": "el archivo pasa de 16 MiB o llegó incompleto: vuelva a intentarlo, divídalo o use takt order import"
"the file is over the limit of %s MiB: split it": "el archivo supera el límite de %s MiB: divídalo"
"the files in %s are not this log's archive: put back its own from a backup, or name their folder with --archive": "los archivos de %s no son el archivo histórico de este registro: recupere los suyos de una copia de seguridad o indique su carpeta con --archive"
"the filling time of the %s track": "el tiempo de llenado de la pista (%s)"
the first angle: el primer ángulo
the first pass: la primera pasada
The first piece waits for approval.: La primera pieza espera su aprobación.
the flap: la aleta
the flap leads to the good bin: la aleta lleva a la caja de buenas
the flap leads to the reject bin: la aleta lleva a la caja de rechazos
the force of the feeder's shear: la fuerza de la cizalla del alimentador
the force of the pusher: la fuerza del empujador
the force of the pusher and of the ejector: la fuerza del empujador y del expulsor
the force with which the cylinder tilts the cradle: la fuerza con que el cilindro inclina la cuna
the fork is in the roller line: la horquilla está en la línea de rodillos
the fork is over the belt: la horquilla está sobre la banda
The fork tipped, and S2 (drum_on_belt) saw no drum.: La horquilla volcó, y S2 (drum_on_belt) no vio ningún tambor.
the fork's idle time: el tiempo de inactividad de la horquilla
"the form is too large or damaged: shorten what you typed, or load the page again": "el formulario es demasiado grande o está dañado: acorte lo escrito o recargue la página"
"the format %s hides %s, or may not show it the same everywhere: %s": "el formato %s oculta %s, o puede no mostrarlo igual en todas partes: %s"
"the formula has no saved result: open the workbook in a spreadsheet and save it again": "la fórmula no tiene resultado guardado: abra el libro en una hoja de cálculo y guárdelo de nuevo"
the frame: el marco
the frame is at its left limit, which stops it: el marco está en su final izquierdo, que lo detiene
the frame is at its right limit, which stops it: el marco está en su final derecho, que lo detiene
The frame or the cradle has to move, and the feeder has not confirmed that no drum is coming.: El marco o la cuna debe moverse, y el alimentador no ha confirmado que no viene ningún tambor.
"The frame shows both ends at once: S10 (frame_at_left) and S11 (frame_at_right) are on.": "El marco indica ambos extremos a la vez: S10 (frame_at_left) y S11 (frame_at_right) están activos."
the frame's screens: las mallas del marco
the friction of a rim that slides on the table: el rozamiento de un aro que se desliza por la mesa
the friction of the tool on the rim: el rozamiento del rodillo en el reborde
the gap between coils: la separación entre espiras
the gate: la compuerta
the gauge has no wire: el medidor no tiene alambre
the gauge has wire: el medidor tiene alambre
"the greater of %s and %s": "el mayor entre %s y %s"
the greatest angle: el ángulo máximo
the greatest torque of the screwdriver's motor: el par máximo del motor del atornillador
The green lamp has been on for too long, and no cycle has been started.: La luz verde lleva demasiado tiempo encendida y no se ha iniciado un ciclo.
the gripper: la pinza
the gripper closes without taking the part: la pinza se cierra sin tomar la pieza
the gripper is closed: la pinza está cerrada
the gripper is open: la pinza está abierta
the guard is closed: la guarda está cerrada
the guard is open: se abre la guarda
"The guard is open, or the circuit of %s is broken.": "La guarda está abierta, o el circuito de %s está cortado."
the highest speed of the tool along the rim: la velocidad máxima del rodillo a lo largo del reborde
the highest torque since the motor was switched on; 0 while it is off: el mayor par desde que se encendió el motor; 0 si está apagado
the history: el historial
"the history cannot be used (%s): check the disk of %s and the line service's log": "no se puede usar el historial (%s): revise el disco de %s y el registro del servicio de línea"
The history does not answer, so these are the units' own alarms, which cannot be acknowledged here.: "El historial no responde: estas son las alarmas de las propias unidades y no se pueden reconocer aquí."
"the history is being opened: try again in a moment": "se está abriendo el historial: vuelva a intentarlo en un momento"
"the history is being rebuilt: try again when it has caught up": "el historial se está reconstruyendo: vuelva a intentarlo cuando esté al día"
"the history is damaged (%s), and is being rebuilt: try again in a moment": "el historial está dañado (%s) y se está reconstruyendo: vuelva a intentarlo en un momento"
The hold is in force, but that lot has never been loaded. Check its name against the label.: El bloqueo está vigente, pero ese lote nunca se ha cargado. Compare su nombre con la etiqueta.
"The hold is in force, but these units have not been told. Stop any that is running: %s.": "El bloqueo está vigente, pero no se pudo avisar a estas unidades. Pare las que estén en marcha: %s."
The hold is in force.: El bloqueo está vigente.
The hold is released.: Se levantó el bloqueo.
the hole's diameter: el diámetro del agujero
"The I/O module is not obeying its outputs: its watchdog has tripped.": "El módulo de E/S no obedece a sus salidas: se disparó su watchdog."
the I/O module obeys: el módulo de E/S obedece
"the id %s begins or ends with a space: remove it": "el identificador %s empieza o termina con un espacio: quítelo"
"the id %s is in the import twice: give each order its own": "el identificador %s aparece dos veces: dé uno propio a cada orden"
"the import has no orders: send at least one": "la importación no tiene órdenes: envíe al menos una"
the index: el indexador
the index cylinder is extended: el cilindro indexador está adelante
The index cylinder is out, and B9 (dial_locked) does not show the pawl in its notch.: El cilindro indexador está fuera, y B9 (dial_locked) no ve el trinquete en su muesca.
the index cylinder is retracted: el cilindro indexador está atrás
the index cylinder strokes without turning the dial: el cilindro indexador hace su carrera sin girar el plato
the index cylinder, with a safety factor of 2: el cilindro indexador, con un factor de seguridad de 2
the index timeout: el tiempo límite del registro
the indexing time: el tiempo de registro
the ink: la tinta
"the ink is above it: that switch's other contact": "la tinta está por encima: el otro contacto de ese sensor"
the ink is below its level switch: la tinta está bajo su sensor de nivel
the ink is down to its last few prints: solo queda tinta para unas pocas impresiones
"The ink is low: B6 (ink_low) is on, or B7 (ink_ok) is off.": "Queda poca tinta: B6 (ink_low) está activo, o B7 (ink_ok) está apagado."
the inverter's slowest: el mínimo del variador
"the jog has stopped because this screen answered too slowly: press again, or check its network": "el movimiento se detuvo porque esta pantalla tardó en responder: pulse de nuevo o revise su red"
"the JSON ends too soon: save or copy the file again": "el JSON termina antes de tiempo: guarde o copie de nuevo el archivo"
"the JSON has a text or a gap of over %s MiB: shorten it": "el JSON tiene un texto o un espacio de más de %s MiB: acórtelo"
"the JSON has more than %s values: delete the keys that are not needed, or split it": "el JSON tiene más de %s valores: borre las claves que no hagan falta o divídalo"
"the JSON is broken at line %s (%s): correct it": "el JSON está roto en la línea %s (%s): corríjalo"
"the JSON is nested more than %s deep: give a plain list of orders": "el JSON tiene más de %s niveles de anidación: dé una lista simple de órdenes"
the largest corner radius that the tool can be set to: el mayor radio de esquina al que se puede ajustar el rodillo
the largest hole that the punch can make: el mayor agujero que puede hacer el punzón
the largest valve hole: el mayor agujero de válvula
"The last %s values, from %s to %s. A ring marks one that stands out.": "Últimos %s valores, de %s a %s. Un círculo grande marca los anómalos."
the last blank does not have the order's size: el último tramo no tiene la medida de la orden
the last blank has the order's size: el último tramo tiene la medida de la orden
"The last cycle began at %s and took %s s": "El último ciclo empezó a las %s y duró %s s"
"The last drum is out of register: its stroke did not take the cap away from S6 (cap_at_mark) and back.": "El último tambor está fuera de registro: su pasada no sacó la tapa de S6 (cap_at_mark) para volver a traerla."
"The last print was longer ago than %s allows, before this controller started, and no wash is on record since.": "La última impresión fue hace más de lo que permite %s, antes de iniciarse este controlador, y no consta ningún lavado desde entonces."
"the last run has not ended: wait for it, or Stop": "el último movimiento no ha terminado: espere o pulse Parar"
"The last tray is a reject: the tool may have been further off its path than tool.path_error or tool.angle_error allows.": "La última bandeja es un rechazo: el rodillo pudo desviarse de su trayectoria más de lo que permiten tool.path_error o tool.angle_error."
the latest: la última
"The latest version is %s. What you change here is changed in that one.": "La última versión es la %s. Lo que cambie aquí se cambia en ella."
"the latest version of %s is %s, not %s: see takt recipe show %s, and make the change to that": "la última versión de %s es la %s, no la %s: abra %s y haga allí el cambio"
the least angle: el ángulo mínimo
the least time for which the cleat switch is bridged: el tiempo mínimo durante el que se puentea el sensor de taco
the least time that the ink takes to dry: el tiempo mínimo que tarda en secar la tinta
the least torque: el par mínimo
the length of a screen: el largo de una malla
"the lesser of %s and %s": "el menor entre %s y %s"
the light curtain is armed: la cortina de luz está armada
the light curtain is not armed: la cortina de luz no está armada
the line service: el servicio de línea
"The line service does not answer. Connecting again…": "El servicio de línea no responde. Reconectando…"
"the line service does not answer: check it, then try again": "el servicio de línea no responde: revíselo y vuelva a intentarlo"
"the line service is shutting down: call again, after the last stream sequence received": "el servicio de línea se está apagando: vuelva a llamar, a partir de la última secuencia recibida"
the loaded dial's moment of inertia: el momento de inercia del plato cargado
the loading nest: el nido de carga
the longest blank that the trough holds: el tramo más largo que cabe en la canaleta
the longest ideal cycle: el ciclo ideal más largo
the longest stroke's time: el tiempo de la carrera más larga
the longest tail that is sure to clear the entry guide: la cola más larga que sale con seguridad de la guía de entrada
the longest that a cylinder may take to leave its end, the network's share included: lo máximo que puede tardar un cilindro en dejar su extremo, incluida la red
the longest that a drum may take to leave the tilted cradle: lo máximo que puede tardar un tambor en salir de la cuna inclinada
the longest that a lifted part may still be seen in its nest: lo máximo que puede seguir viéndose en su nido una pieza levantada
the longest that a piece may take to leave the open escapement: lo máximo que puede tardar una pieza en salir del retenedor abierto
the longest that a piece takes to fall into the nest, or a hand to leave it: lo máximo que tarda una pieza en caer al nido, o una mano en salir de él
the longest that a rim may take to leave the open escapement: lo máximo que puede tardar un aro en salir del retenedor abierto
the longest that a rim may take to pass the exit switch: lo máximo que puede tardar un aro en pasar el sensor de salida
the longest that a tipped drum may take to be seen on the belt: lo máximo que puede tardar en verse en la banda un tambor volcado
"the longest that it may take %s": "lo máximo que puede tardar %s"
the longest that its contactor may take to pull in: lo máximo que puede tardar en cerrar su contactor
the longest that Reset then waits for the light curtain: lo máximo que Rearmar espera luego a la cortina de luz
the longest that the air may take to rise or to vent: lo máximo que puede tardar el aire en subir o en descargarse
the longest that the belt may take to leave a cleat: lo máximo que puede tardar la banda en dejar un taco
the longest that the bowl may take to fill its track from empty: lo máximo que puede tardar el vibrador en llenar su pista vacía
the longest that the clamp may take to reach its pressure: lo máximo que puede tardar la mordaza en alcanzar su presión
the longest that the end drum may take to drop: lo máximo que puede tardar en caer el último tambor
the longest that the feeder may take to drop a body and a needle: lo máximo que puede tardar el alimentador en soltar un cuerpo y una aguja
the longest that the next piece may take to reach the escapement: lo máximo que puede tardar la siguiente pieza en llegar al retenedor
the longest that the next rim may take to reach the escapement: lo máximo que puede tardar el siguiente aro en llegar al retenedor
the longest that the pawl may take to drop after an index: lo máximo que puede tardar el trinquete en caer tras un giro
the longest that the pump takes to deliver oil: lo máximo que tarda la bomba en dar aceite
the longest that the roller line may take to bring the next drum: lo máximo que puede tardar la línea de rodillos en traer el siguiente tambor
the longest that the rollers may turn to find the cap: lo máximo que pueden girar los rodillos para encontrar la tapa
the longest that the transducers may take to return to zero: lo máximo que pueden tardar los transductores en volver a cero
"The lot %s is held: %s": "El lote %s está retenido: %s"
"the lot has no name: give the one on its label": "el lote no tiene nombre: escriba el de su etiqueta"
"the lot is not stored yet: check NATS and its disk space, then load it again": "el lote aún no está guardado: revise NATS y su espacio en disco, y cárguelo de nuevo"
the machine asks for a part: la máquina pide una pieza
The machine asks for this itself. Answering its alarm records it.: La propia máquina la pide. Se registra al atender su alarma.
The machine can make this.: La máquina puede fabricarla.
the machine does not ask for a part: la máquina no pide una pieza
the machine file: el archivo de máquina
the machine has a feeder: la máquina tiene alimentador
The machine has an order, and nobody has started it.: La máquina tiene una orden y nadie la ha arrancado.
the machine has given a blank's size: la máquina ha dado la medida del tramo
the machine has given no blank's size: la máquina no ha dado la medida del tramo
the machine has not stopped asking: la máquina no ha dejado de pedir
the machine has stopped asking: la máquina ha dejado de pedir
the machine is loaded by hand: la máquina se carga a mano
the machine is producing: la máquina está produciendo
The machine is started and has no order.: La máquina está arrancada y no tiene orden.
The machine is using a lot that is on hold.: La máquina está usando un lote bloqueado.
the machine needs more blanks: la máquina necesita más tramos
the machine needs no more blanks: la máquina no necesita más tramos
The machine recorded: La máquina registró
The machine's order is on hold.: La orden de la máquina está bloqueada.
the machine's own e-stop is pressed, which its PLC reports as fault 1: se pulsa la parada de emergencia de la máquina, lo que su PLC indica como falla 1
The machine's PLC reports a fault.: El PLC de la máquina indica una falla.
The machine's PLC reports fault %s.: El PLC de la máquina indica la falla %s.
"the machine's rules failed on this recipe (%s): look for a value that is far out, and report it": "las reglas de la máquina fallaron con esta receta (%s): busque un valor muy fuera de lo normal, e informe del fallo"
the mandrel: el mandril
The mandrel fell behind with wire at B2 (wire_in_rollers). A blank that is too long jams there, in its last coil.: El mandril se retrasó con alambre en B2 (wire_in_rollers). Un tramo demasiado largo se atasca ahí, en su última espira.
the mandrel may hold wire: puede haber alambre en el mandril
the mandrel was seen bare: el mandril se vio vacío
the mandrel's largest following error in that job: el mayor error de seguimiento del mandril en ese movimiento
the mandrel's motor: el motor del mandril
the mandrel's slot faces the entry guide: la ranura del mandril mira a la guía de entrada
the mandrel's worst following error: el mayor error de seguimiento del mandril
the mass left on the coil: la masa que queda en el rollo
the mass of a full coil: la masa de un rollo lleno
"the measuring wheel is undersize, so blanks are 3% short": "la rueda medidora está gastada y los tramos salen un 3% cortos"
"the measuring wheel slips, so blanks are 5% long": "la rueda medidora patina y los tramos salen un 5% largos"
The mode changes only in Stopped or Aborted. Stop the unit first.: El modo solo cambia en Parada o Abortada. Pare primero la unidad.
"the most acceleration of the %s's drive": "la aceleración máxima del accionamiento que mueve %s"
the most that a count register gains at once: lo máximo que sube de una vez un registro de conteo
the most that the angle may read at rest: lo máximo que puede marcar el ángulo en reposo
the most that the torque may read at rest, as a share of the least torque: lo máximo que puede marcar el par en reposo, como parte del par mínimo
the motion table: la tabla de movimiento
"the mould is within 1° of the start of a turn": "el molde está a menos de 1° del inicio de la vuelta"
"the mould slips 2° on its shaft under the tool, once for each tray": "el molde patina 2° en su eje bajo el rodillo, una vez por bandeja"
"the name %s is not valid": "el nombre %s no es válido"
"the name or the password is wrong: try again, or ask for a new password": "el nombre o la contraseña son incorrectos: vuelva a intentarlo o pida una contraseña nueva"
the named lot has ended: el lote con nombre ha terminado
the narrowest rim made: el aro más angosto que se fabrica
the needle hopper has run out: la tolva de agujas se vació
the needle hopper is nearly empty: la tolva de agujas está casi vacía
the needle track is full: la pista de agujas está llena
the needle-bowl: el vibrador de agujas
the needle-escapement: el retenedor de agujas
the needle_escapement: el retenedor de agujas
The note is added.: Se añadió la nota.
"the note is empty, too long or not plain text: write up to %s letters, or fewer if they have accents": "la nota está vacía, es demasiado larga o no es texto simple: escriba hasta %s letras, o menos si llevan tilde"
the number coded on the fitted cam: el número codificado en la leva montada
the number of drums that may be on the belt: el número de tambores que puede haber en la banda
the number of drums that the order needs: el número de tambores que necesita la orden
the number of rejects in a row: el número de rechazos seguidos
the number of the fault, or 0: el número de la falla, o 0
the number of the job to run: el número del movimiento por ejecutar
the number of the last job that the edge took: el número del último movimiento que aceptó el módulo
the operator stops the machine: el operador detiene la máquina
"The order %s is held: %s": "La orden %s está retenida: %s"
"The order %s on %s is running late. It is due on %s.": "La orden %s en %s va con retraso. Vence el %s."
"the order already has its %s good parts: give the machine another": "la orden ya tiene sus %s piezas buenas: dé otra a la máquina"
"the order has no id: give it one, so that importing it again makes no second order": "la orden no tiene identificador: dele uno, para que al importarla de nuevo no se duplique"
A changed machine file is declined. The unit goes on with the last version.: Se rechazó un archivo de máquina modificado. La unidad sigue con la versión anterior.
Correct the file, or put the last version back. A version that cannot carry on from the unit's state is taken when the unit's service starts again.: Corrija el archivo o vuelva a poner la versión anterior. Una versión que no puede continuar desde el estado de la unidad se toma cuando el servicio de la unidad vuelve a arrancar.
The order in hand was begun by another release of Takt or with other settings, and its recipe is now refused.: La orden en curso se empezó con otra versión de Takt o con otros ajustes, y ahora se rechaza su receta.
The order is for another size of hole than the last, and no sensor tells which punch is fitted.: La orden es de otro tamaño de agujero que la anterior, y ningún sensor dice qué punzón hay montado.
The order is for another size of tray than the last, and no sensor tells which moulds are fitted.: La orden es de otro tamaño de bandeja que la anterior, y ningún sensor dice qué moldes hay montados.
The order is of another recipe or version, and the changeover is not confirmed.: La orden es de otra receta o versión, y el cambio no está confirmado.
"the order names no machine: choose one of %s": "la orden no indica máquina: elija entre %s"
"the order names no machine: give one": "la orden no indica máquina: dé una"
"the order names no recipe: give one that its machine can make": "la orden no indica receta: dé una que su máquina pueda fabricar"
the order needs another part: la orden necesita otra pieza
the order needs no more parts: la orden no necesita más piezas
The order's artwork, or its size, is not the last drum's, and no sensor tells which screens are fitted.: El diseño de la orden, o su tamaño, no es el del último tambor, y ningún sensor dice qué mallas hay montadas.
the order's tool is fitted: la herramienta de la orden está montada
the order's tool is not fitted: la herramienta de la orden no está montada
the order's wire diameter: el diámetro de alambre de la orden
the overshoot as the motor stops: el exceso al detenerse el motor
The parts since the last good sample are held.: Las piezas hechas desde la última muestra buena están bloqueadas.
the pawl has lifted: el trinquete se levantó
the pawl has not lifted: el trinquete no se levantó
the pawl is in a notch of the dial: el trinquete está en una muesca del plato
"the period begins at %s, and the plant's clocks read %s: choose an earlier one": "el período empieza en %s y los relojes de la planta marcan %s: elija uno anterior"
"the period from %s to %s ends before it has begun: change them round": "el período de %s a %s termina antes de empezar: intercambie las fechas"
"the period is over %s days long: ask for it in parts": "el período pasa de %s días: pídalo por partes"
the pitch diameter of the gear that turns the drum: el diámetro primitivo del engranaje que gira el tambor
"the plant file has none that ships with it: add one": "el archivo de planta no tiene ninguna que la traiga: añada una"
The plant file has other settings, which the unit has yet to take.: El archivo de planta tiene otros ajustes, que la unidad aún no ha tomado.
"the plant has no unit %s with a twin: use one of %s": "la planta no tiene la unidad %s con gemelo: use una de %s"
the plant's date_order: el date_order de la planta
the PLC's count gains 20,000 with no part made: el conteo del PLC sube 20 000 sin que se haga ninguna pieza
the PLC's count of parts: el conteo de piezas del PLC
the PLC's count of rejects: el conteo de rechazos del PLC
the present ratio error: el error de relación actual
the press is not too old: la pulsación no ha caducado
the press is too old: la pulsación ha caducado
the pressure at the valves: la presión en las válvulas
the print is in register: la impresión está en registro
the print is out of register: la impresión está fuera de registro
the pump: la bomba
the pump is jogged: la bomba está en marcha manual
the pump is not jogged: la bomba no está en marcha manual
the punch: el punzón
the punch is through the rim: el punzón atravesó el aro
the punch is withdrawn: el punzón está arriba
"The push did not bring a rim to B5 (rim_seated): the rim or the pusher is jammed.": "El empuje no llevó un aro hasta B5 (rim_seated): el aro o el empujador está atascado."
the pusher: el empujador
the pusher and the ejector: el empujador y el expulsor
the pusher holds the tool at the rim: el empujador mantiene el rodillo en el reborde
the pusher is at full stroke, so it met no rim: el empujador completó su carrera, así que no encontró aro
the pusher is retracted: el empujador está atrás
"the quantity is 0: to make no more, cancel the order": "la cantidad es 0: para no hacer más, cancele la orden"
"the quantity is merged with the row above: give each order its own": "la cantidad está combinada con la fila de arriba: dé una propia a cada orden"
"the quote that opens this cell is not closed: close it, and write a quote inside it as \"\"": "las comillas que abren esta celda no se cierran: ciérrelas y escriba las de dentro como \"\""
"the range has only one end: give its first and its last serial": "el rango tiene un solo extremo: dé su primer y su último número de serie"
"the rated speed of the %s's gearmotor": "la velocidad nominal del motorreductor que mueve %s"
the rated speed of the rollers' gearmotor: la velocidad nominal del motorreductor de los rodillos
the rated torque at the feeder's rollers: el par nominal en los rodillos del alimentador
the rated torque of the mandrel's gearmotor: el par nominal del motorreductor del mandril
The reason is recorded.: Se registró el motivo.
"the recipe file is of %s, and the order of %s, version %s: give the file's name and version": "el archivo de receta es de %s, y la orden de %s, versión %s: dé el nombre y la versión del archivo"
the recipe has the overlapped sequence: la receta tiene la secuencia solapada
the recipe has the source sequence: la receta tiene la secuencia original
the recipe's cam: la leva de la receta
the recipe's colour: el color de la receta
the recipe's largest angle: el ángulo máximo de la receta
the recipe's least torque: el par mínimo de la receta
the recipe's length and its tolerance: el largo de la receta y su tolerancia
the recipe's pitch: el paso de la receta
the recipe's screen slip: el deslizamiento de la malla según la receta
the record is not stored: el registro no está guardado
the record is stored: el registro está guardado
"the report has over %s rows: choose a shorter period, or one unit": "el informe pasa de %s filas: elija un período más corto o una sola unidad"
"the request is not stored yet: check NATS and its disk space, then send it again": "la petición aún no está guardada: revise NATS y su espacio en disco, y envíela de nuevo"
the roller line brings no more drums: la línea de rodillos no trae más tambores
the rollers: los rodillos
the room for ink at each end of a screen: el espacio para la tinta en cada extremo de una malla
"the row is hidden or filtered out: give --hidden-rows include or --hidden-rows skip": "la fila está oculta o filtrada: elija Incluir u Omitir en Filas ocultas, en «Si el archivo es ambiguo»"
"the sample has %s values: give from 1 to %s at a time": "la muestra tiene %s valores: dé de 1 a %s cada vez"
The sample is void.: La muestra está anulada.
"The screen has stood with ink in it for longer than %s allows.": "La malla lleva parada con tinta más de lo que permite %s."
the screen, less its ink margins: la malla, menos sus márgenes de tinta
the screwdriver: el atornillador
the screwdriver is down: el atornillador está abajo
the screwdriver is up: el atornillador está arriba
The screwdriver reached neither its torque at B14 (torque) nor the greatest angle at B15 (angle).: El atornillador no alcanzó ni su par en B14 (torque) ni el ángulo máximo en B15 (angle).
the screwing nest: el nido de atornillado
the screwing step's timeout: el tiempo límite del atornillado
The second began at: El segundo empezó el
"the server did not check the orders: %s": "el servidor no comprobó las órdenes: %s"
"the settings are %s": "los ajustes son %s"
the share of the least torque under which the bit has met no needle: la parte del par mínimo por debajo de la cual la punta no encontró aguja
the shear: la cizalla
the shear makes its stroke and does not part the wire: la cizalla hace su carrera y no corta el alambre
the shear's bushings are in line: los bujes de la cizalla están alineados
"the sheets %s all have orders: choose one with --sheet": "las hojas %s tienen órdenes: elija una con el campo Hoja"
"the shelf has no reason: say why, for the next shift": "falta el motivo: indíquelo para el próximo turno"
"the shift has %s notes, which is the limit: put this one in the next shift's": "el turno tiene %s notas, que es el límite: ponga esta en las del próximo turno"
the shortest tail that the sensor in the forming rollers is sure to see: la cola más corta que ve con seguridad el sensor de los rodillos formadores
the shortest time for one part that Takt believes; by default half of ideal_cycle: el menor tiempo por pieza que Takt da por creíble; por omisión, la mitad de ideal_cycle
the shut-off torque: el par de corte
"the site has %s stored recipes, which is the limit: use the name of one that is no longer made": "la planta tiene %s recetas guardadas, que es el límite: use el nombre de una que ya no se fabrique"
the smallest corner radius that the tool can be set to: el menor radio de esquina al que se puede ajustar el rodillo
the solid height after grinding: la altura sólida tras rectificar
the sorter: el desvío
the sorter leads to the good springs: el desvío lleva a los resortes buenos
the sorter leads to the scrap bin: el desvío lleva a la chatarra
the speed of the rollers' surface: la velocidad de la superficie de los rodillos
the spread of sound joints: la dispersión de las uniones sanas
the spring does not drop off the mandrel: el resorte no cae del mandril
the spring has a flaw: el resorte tiene un defecto
the spring has no flaw: el resorte no tiene defectos
the spring has not passed: el resorte no está aprobado
the spring has passed: el resorte está aprobado
the spring pressed solid: el resorte comprimido a bloque
the spring's ratio error: el error de relación del resorte
the squeegee: la racleta
the start button is pressed: el botón de inicio está pulsado
the state of that job: el estado de ese movimiento
The stop is split. Give each piece its reason.: Se dividió la parada. Dé a cada parte su motivo.
the stress at which the shear parts the wire: la tensión a la que la cizalla corta el alambre
the stress at which the wire bends for good: la tensión a la que el alambre se dobla de forma permanente
the stroke has had its usual time: la carrera ha durado su tiempo habitual
the stroke has not had its usual time: la carrera no ha durado su tiempo habitual
the swing: el giro del brazo
the swivel: el cabezal
the swivel is at the left end of its gear: el cabezal está en el extremo izquierdo de su engranaje
the swivel's largest following error in that job: el mayor error de seguimiento del cabezal en ese movimiento
the swivel's switch: el final de carrera del cabezal
"The task %s is due.": "La tarea %s está vencida."
The task is recorded.: Se registró la tarea.
the thinnest sheet used: la chapa más delgada que se usa
the thinnest wire that the mandrel can catch: el alambre más fino que puede atrapar el mandril
the thinnest wire used: el alambre más delgado que se usa
the tilt cylinder: el cilindro de inclinación
the time for one part that counts as full speed; with 0 it is worked out for each recipe: el tiempo por pieza que cuenta como plena velocidad; con 0 se calcula para cada receta
"the time for which the %s has advanced": "el tiempo que lleva avanzando %s"
the time of turning: el tiempo de giro
the time since a tray was asked for: el tiempo desde que se pidió una bandeja
"the time since the %s was switched off": "el tiempo desde que se apagó %s"
the time since the cycle began: el tiempo desde que empezó el ciclo
the time since the drop began: el tiempo desde que empezó la caída
the time since the first pocket was empty: el tiempo desde que el primer hueco estuvo vacío
the time since the last print: el tiempo desde la última impresión
the time since the move began: el tiempo desde que empezó el avance
the time since the press: el tiempo desde la pulsación
the time since the request ended: el tiempo desde que terminó la petición
the time since tracking began: el tiempo desde que empezó el seguimiento
"the time that the %s took": "el tiempo que tardó %s"
the tipper: el volcador
the tool's angle error: el error de ángulo de la herramienta
the tool's offset: el desfase del rodillo
the tool's path error: el error de trayectoria de la herramienta
"the top speed of the %s's drive": "la velocidad máxima del accionamiento que mueve %s"
the torque at which the screwdriver stops by itself: el par al que el atornillador se detiene solo
the torque that the tray's motor gives at the mould: el par que da el motor de la bandeja en el molde
the torque's zero: el cero del par
the travel asked of the carriage: el recorrido pedido al carro
the travel asked of the swivel: el recorrido pedido al cabezal
the travel was not too short: el recorrido no fue demasiado corto
the travel was too short: el recorrido fue demasiado corto
the tray: la bandeja
the tray change is being timed: se está cronometrando el cambio de bandeja
the tray change is not being timed: no se está cronometrando el cambio de bandeja
the tray has a serial: la bandeja tiene número de serie
the tray has no serial: la bandeja no tiene número de serie
The tray's encoder has made a full turn, and the mould is not back at B1 (tray_home).: El encoder de la bandeja dio una vuelta completa, y el molde no volvió a B1 (tray_home).
the tray's largest following error in that job: el mayor error de seguimiento de la bandeja en ese movimiento
the tray's motor: el motor de la bandeja
the trough has been emptied since the last cut: la canaleta se vació tras el último corte
the trough's flap to the scrap bin is closed: la trampilla de la canaleta a la chatarra está cerrada
the trough's gate to the coiler is closed: la compuerta de la canaleta a la bobinadora está cerrada
"The twin has seen %s harmful motions: %s": "El gemelo ha visto %s movimientos dañinos: %s"
The unit's inputs are stale or unknown.: Las entradas de la unidad están desactualizadas o se desconocen.
The unit's last controller ended without shutting down.: El último controlador de la unidad terminó sin apagarse en orden.
the unloading nest: el nido de descarga
"the usual time of %s": "el tiempo habitual de %s"
the value at which a count register becomes 0 again: el valor en el que un registro de conteo vuelve a 0
"The values of %s have drifted from their chart's centre.": "Los valores de %s se han desviado del centro de su gráfico."
the wheel's last reading: la última lectura de la rueda
the wheel's reading: la lectura de la rueda
the width: el ancho
the winder has taken its job: los ejes de bobinado aceptaron su movimiento
the winder has taken no job: los ejes de bobinado no aceptaron ningún movimiento
the wire: el alambre
the wire in the coils: el alambre de las espiras
the wire jams in the forming rollers: el alambre se atasca en los rodillos formadores
the wire's diameter: el diámetro del alambre
the wire's largest following error in that job: el mayor error de seguimiento del alambre en ese movimiento
the wire's path from the reel: el recorrido del alambre desde el carrete
the wire's radius: el radio del alambre
the wire's shear modulus: el módulo de cizalladura del alambre
"the workbook has a text or an XML tag of over %s MiB: %s": "el libro tiene un texto o una etiqueta XML de más de %s MiB: %s"
"the workbook has an XML tag with more than %s attributes: %s": "el libro tiene una etiqueta XML con más de %s atributos: %s"
"the workbook has more than %s parts: %s": "el libro tiene más de %s partes: %s"
"the workbook has more than %s XML tags: %s": "el libro tiene más de %s etiquetas XML: %s"
"the workbook has too many texts, styles or number formats: %s": "el libro tiene demasiados textos, estilos o formatos de número: %s"
"the workbook is damaged: open it in a spreadsheet and save it again, as .xlsx": "el libro está dañado: ábralo en una hoja de cálculo y guárdelo de nuevo como .xlsx"
"the workbook unpacks to more than the limit of %s MiB: %s": "el libro, descomprimido, pasa del límite de %s MiB: %s"
"the workbook's XML is nested more than %s deep: %s": "el XML del libro tiene más de %s niveles de anidación: %s"
Then Clear, Reset and Start.: Luego Despejar, Rearmar y Arrancar.
There are more rows than are shown. The download has them all.: Hay más filas de las que se muestran. La descarga las incluye todas.
"there are more than %s columns: delete those that are not needed": "hay más de %s columnas: borre las que no hagan falta"
"there are more than %s different keys: delete those that are not needed": "hay más de %s claves distintas: borre las que no hagan falta"
"there are more than %s keys: delete those that are not needed": "hay más de %s claves: borre las que no hagan falta"
"there are too many rows for the web interface: choose a shorter period, or use the takt command": "hay demasiadas filas para la interfaz web: elija un período más corto o use el comando takt"
"there have been too many attempts to sign in: wait a minute, then try again": "hubo demasiados intentos de iniciar sesión: espere un minuto y vuelva a intentarlo"
"there is a comment or a code fence before the JSON: delete it": "hay un comentario o una marca de código antes del JSON: bórrelo"
there is an order: hay una orden
"there is no %s %s: choose one of %s": "no existe la %s %s: elija entre %s"
"There is no air pressure at %s.": "No hay presión de aire en %s."
"there is no alarm %s: give an id from the alarm list": "no existe la alarma %s: dé un identificador de la lista de alarmas"
"there is no box %s: give the id under its label's barcode": "no existe la caja %s: dé el identificador que está bajo el código de barras de su etiqueta"
"there is no encoding %s: give --encoding a name such as utf-8, windows-1252, cp850 or macintosh": "no existe la codificación %s: dé en Codificación un nombre como utf-8, windows-1252, cp850 o macintosh"
"there is no header in the first %s rows: above the orders, put a row with id, machine, recipe and quantity": "no hay encabezados en las primeras %s filas: ponga sobre las órdenes una fila con orden, máquina, receta y cantidad"
"there is no hold %s: see takt hold list": "no existe el bloqueo %s: búsquelo en Calidad, Bloqueos"
"there is no id: give each order one, so that importing the file again makes no second order": "falta el identificador: dé uno a cada orden, para que importar de nuevo no la duplique"
"there is no machine %s: choose one of %s": "no existe la máquina %s: elija entre %s"
"there is no order %s: see takt order list": "no existe la orden %s: búsquela en Órdenes"
"there is no priority %s: give %s, which is made first, to %s, or urgent, high, normal or low": "no existe la prioridad %s: dé de %s, que se hace primero, a %s, o urgente, alta, normal o baja"
"there is no priority 0: give 1, which is made first, to 99": "no existe la prioridad 0: indique de 1, que se fabrica primero, a 99"
"there is no quantity: give the number of parts to make": "falta la cantidad: dé el número de piezas por hacer"
"there is no reason %s: choose one of %s, and say more in the note": "no existe el motivo %s: elija entre %s, y explique más en la nota"
"there is no reason: say %s, for the record": "falta el motivo: diga %s, para que conste"
"there is no recipe %s of kind %s: see takt recipe list": "no existe la receta %s del tipo %s: busque en Recetas"
"there is no recipe %s to replace: correct the name, or store it as new": "no existe la receta %s que reemplazar: corrija el nombre o guárdela como nueva"
"there is no recipe %s: see takt recipe list": "no existe la receta %s: busque en Recetas"
"there is no sample %s: takt report chart shows each value's sample": "no existe la muestra %s: vuelva a elegirla en Informes, Muestras"
"there is no sequence %s (use overlapped or source)": "no existe la secuencia %s (use overlapped o source)"
"there is no shift %s, because the plant file has none: leave the shift out": "no existe el turno %s, porque el archivo de planta no tiene turnos: no indique ninguno"
"there is no shift %s: choose one of %s": "no existe el turno %s: elija entre %s"
"there is no stop %s: see takt downtime list": "no existe la parada %s: vuelva a elegirla en Informes, Paradas"
"there is no such action: load the page again": "esa acción no existe: recargue la página"
"there is no such action: pause, resume or cancel": "no existe esa acción: use pause, resume o cancel"
"there is no such decision: scrap, rework or accept": "esa decisión no existe: elija chatarra, reproceso o aceptar"
"there is no such grouping: use shift, day or order, or none": "no existe esa agrupación: use turno, día u orden, o ninguna"
There is no such page. Choose one from the menu.: Esa página no existe. Elija una del menú.
"there is no such sheet: give --sheet one of %s": "esa hoja no existe: en el campo Hoja elija entre %s"
"there is no type of event %s: the nearest is %s": "no existe el tipo de evento %s: el más parecido es %s"
"there is no unit %s: choose one of %s, %s": "no existe la unidad %s: elija entre %s, %s"
"there is no version %s of recipe %s: see takt recipe versions": "no existe la versión %s de la receta %s: busque en Recetas"
"there is nothing to change: give another value": "no hay nada que cambiar: dé otro valor"
there is pressure after the safety circuit's dump valve: hay presión tras la válvula de descarga del circuito de seguridad
there is pressure after the soft-start valve: hay presión tras la válvula de arranque progresivo
There was no answer, so it may or may not have been done. Look, then try again.: "No hubo respuesta: puede haberse hecho o no. Compruébelo y vuelva a intentarlo."
There was no downtime.: No hubo paradas.
There were none.: No hubo ninguna.
These values are in force. The plant file changes them.: Estos son los valores vigentes. Se cambian en el archivo de planta.
thickness: espesor
"this %s reads no recipe files: use one of %s": "esta unidad (%s) no lee archivos de receta: use una de %s"
"This browser does not let the page copy. The text is selected: copy it yourself.": "Este navegador no deja que la página copie. El texto está seleccionado: cópielo usted."
this cam's rise for each active coil: la subida de esta leva por cada espira activa
this cam's rise for each closed coil: la subida de esta leva por cada espira cerrada
This colour goes over an earlier pass, whose last drum has not had its drying time.: Este color va sobre una pasada anterior, cuyo último tambor no ha cumplido su secado.
this controller has not printed: este controlador no ha impreso
this controller has printed: este controlador ha impreso
This ends the warning, and takes the cylinder's present speed as normal. Do it only after a repair, or a change that was meant.: Esto quita el aviso y toma como normal la velocidad actual del cilindro. Hágalo solo tras una reparación o un cambio intencional.
"this has just come true: %s": "esto acaba de cumplirse: %s"
"this has lasted %s: %s": "esto ha durado %s: %s"
"this has not just come true: %s": "esto no acaba de cumplirse: %s"
"this has not lasted %s: %s": "esto no ha durado %s: %s"
This interface needs JavaScript. Switch it on, and load the page again.: Esta interfaz necesita JavaScript. Actívelo y recargue la página.
"this is %s, not %s: call the line service to reach other units": "esta es %s, no %s: llame al servicio de línea para llegar a otras unidades"
"this is a binary workbook (.xlsb): save it as .xlsx or CSV": "esto es un libro binario (.xlsb): guárdelo como .xlsx o CSV"
This is a test of Takt's notifications.: Esta es una prueba de los avisos de Takt.
"this is a zip archive but no Excel workbook: unpack it, or save the orders as .xlsx or CSV": "esto es un archivo zip, pero no un libro de Excel: descomprímalo o guarde las órdenes como .xlsx o CSV"
"this is an .xls workbook, or one with a password: save it as .xlsx, with no password, or as CSV": "esto es un libro .xls, o uno con contraseña: guárdelo como .xlsx sin contraseña, o como CSV"
"this is an OpenDocument file (.ods): save it as .xlsx or CSV": "esto es un archivo OpenDocument (.ods): guárdelo como .xlsx o CSV"
"this is not an order: write each as {\"id\": …, \"machine\": …, \"recipe\": …, \"quantity\": …}": "esto no es una orden: escriba cada una como {\"id\": …, \"machine\": …, \"recipe\": …, \"quantity\": …}"
"this is XML or a web page, whatever its name: open it in a spreadsheet, and save it as .xlsx or CSV": "esto es XML o una página web, diga lo que diga su nombre: ábralo en una hoja de cálculo y guárdelo como .xlsx o CSV"
this move drops a drum: este avance deja caer un tambor
this move drops no drum: este avance no deja caer ningún tambor
"This needs the role %s. Sign in as somebody who has it.": "Esto requiere el rol de %s. Inicie sesión con alguien que lo tenga."
"this replica is no longer in charge of %s: watch it again": "esta réplica ya no está a cargo de %s: vuelva a observarla"
"this report takes a shift for one day only: choose one day, or leave the shift out": "este informe admite un turno solo para un día: elija un día, o no indique turno"
"this screen was not up to date, so nothing was done: look at it again, then repeat the command": "esta pantalla no estaba al día y no se hizo nada: vuelva a mirarla y repita el mando"
This unit has no settings.: Esta unidad no tiene ajustes.
This unit has no twin.: Esta unidad no tiene gemelo.
This unit runs no steps.: Esta unidad no ejecuta pasos.
This unit times no motion.: Esta unidad no mide ningún movimiento.
threads give way before they are tight: las roscas ceden antes de apretar
Three parts in a row were rejected.: Se rechazaron tres piezas seguidas.
tilt: inclinar
tilt cradle: inclinar la cuna
tilt load: carga de inclinación
tilt margin: margen de inclinación
tilt the cradle: inclinar la cuna
Time: Hora
Timeline: Cronología
Timeout: Límite
"Timeout: %s": "Límite: %s"
Times measured: Mediciones
Timing: Tiempos
tip: volcar
tip the fork: volcar la horquilla
tip tipper: accionar el volcador
Tipper: Volcador
tipper: volcador
To: Hasta
to: hasta
"to %s": "a %s"
To be acknowledged: Por reconocer
To decide: Por decidir
"To jog: Stop, choose Manual, then Reset. For single steps: Stop, choose Maintenance, then Reset and Start.": "Para mover a mano: Parar, elegir Manual y Rearmar. Para ir paso a paso: Parar, elegir Mantenimiento, Rearmar y Arrancar."
Tool: Rodillo
tool: rodillo
torque: par
torque window above shut-off: margen de par sobre el corte
Trace: Trazabilidad
tracking has begun: el seguimiento ha empezado
tracking has not begun: el seguimiento no ha empezado
Transition: Transición
tray: bandeja
tray torque: par de la bandeja
Treat the unit as under pressure. Check the pressure switch and the dump valve, then Clear.: Trate la unidad como si estuviera presurizada. Revise el presostato y la válvula de descarga; luego Despejar.
trim: despunte
"True": Cierto
turn: girar
turn the dial by one nest: girar el plato un nido
turn the flap to the good bin: girar la aleta hacia la caja de buenas
turn the flap to the reject bin: girar la aleta hacia la caja de rechazos
turn the sorter to the good springs: girar el desvío hacia los resortes buenos
turn tray: girar la bandeja
turns: vueltas
Twin: Gemelo
two closed coils and an active one: dos espiras cerradas y una activa
"two keys give the %s: keep one of them": "dos claves dan «%s»: deje solo una"
Type or scan the lot's label when you load new material. Every part started from then on records it.: Escriba o escanee la etiqueta del lote al cargar material nuevo. Queda registrado en cada pieza iniciada desde entonces.
UCL: LCS
Unhold: Liberar
Unholding: Liberando
Unit: Unidad
unit: unidad
Unshelve: Mostrar
Unsuspend: Reanudar
Unsuspending: Reanudando
Until: Hasta
unwound wire is in the forming rollers: hay alambre sin bobinar en los rodillos formadores
Update the orders that are there already: Actualizar las órdenes que ya existen
use another id: use otro identificador
"use the small letters a to z and digits, with - _ or . between them": "use minúsculas de la a a la z y dígitos, con - _ o . entre ellos"
Used: Consumido
USL: LES
Value: Valor
value/rim: reborde
Values: Valores
Version: Versión
"Version %s has these values already.": "La versión %s ya tiene estos valores."
"Version %s of %s is stored.": "Se guardó la versión %s de %s."
Versions: Versiones
vibrate the body bowl: hacer vibrar el vibrador de cuerpos
vibrate the needle bowl: hacer vibrar el vibrador de agujas
viewer: observador
Void: Anulada
Void it…: Anular…
Void the sample: Anular la muestra
Wahl factor: factor de Wahl
"wait for %s": "espere al estado %s"
Wait for the records to catch up. If they do not, have the PLC count packs and not single parts.: Espere a que los registros se pongan al día. Si no lo hacen, haga que el PLC cuente paquetes y no piezas sueltas.
Wait for the Reset to end.: Espere a que termine el rearme.
Wait. The machine resumes by itself.: Espere. La máquina continúa sola.
Waiting for Clear, once the cause is gone.: Espera Despejar, una vez eliminada la causa.
Waiting for Reset, which moves it to its home position.: Espera Rearmar, que la lleva a su posición inicial.
Waiting for Start.: Espera Arrancar.
Waiting for the line service.: Esperando al servicio de línea.
Waiting for Unhold.: Espera Liberar.
Waiting for Unsuspend.: Espera Reanudar.
Waiting until: Espera hasta que se cumpla
"waiting until %s": "a la espera de esta condición: %s"
warn: avisar
Warning: Aviso
wash screen: lavar la malla
Wash the screen and the squeegees with thinner, never water.: Lave la malla y las racletas con diluyente, nunca con agua.
Wash the screen and the squeegees with thinner, never water. Then Unhold, or Clear, Reset and Start if the guard was opened.: Lave la malla y las racletas con diluyente, nunca con agua. Luego Liberar o, si se abrió la guarda, Despejar, Rearmar y Arrancar.
what a gauge can tell: lo que distingue un calibre
What changes: Qué cambia
What is held: Qué se bloquea
What is wrong: Qué está mal
What the interlocks need: Lo que exigen los enclavamientos
what the transducer can tell from free running: lo que el transductor distingue del giro libre
what the transducer can tell from no turn: lo que el transductor distingue de no girar
What to do: Qué hacer
what was changed: qué se cambió
What was found or used: Qué se encontró o se usó
When: Cuándo
When it was loaded: Cuándo se cargó
When the work on it is done, Stop it, choose Production, then Reset and Start it. The machine resumes by itself.: Cuando termine el trabajo en él, pulse Parar, elija Producción y pulse Rearmar y Arrancar. La máquina continúa sola.
"where the %s is at the edge of its home switch": "dónde está %s en el flanco de su sensor de origen"
where the cam holds the mandrel too high to catch a blank: dónde mantiene la leva el mandril demasiado alto para atrapar un tramo
where the cam is: dónde está la leva
where the carriage is: dónde está el carro
where the carriage is at the edge of its outer switch: dónde está el carro en el flanco de su final de carrera exterior
where the mandrel is: dónde está el mandril
where the swivel is: dónde está el cabezal
where the swivel meets its right buffer: dónde toca el cabezal su tope derecho
Where the time went: En qué se fue el tiempo
where the tray is: dónde está la bandeja
where the wire is: dónde está el alambre
While active: Mientras está activo
Who is in charge of a machine: Quién está a cargo de una máquina
Why it is changed: Motivo del cambio
Why it is wrong: Por qué está mal
"Why not the other commands?": "¿Por qué no los otros mandos?"
why the parts are held: por qué se bloquean las piezas
why the sample is wrong: por qué la muestra es errónea
why you decide so: por qué lo decide
width: ancho
wind scrap: bobinar la chatarra
wind spring: bobinar el resorte
winder: bobinado
winding time: tiempo de bobinado
Wire: Cable
wire: alambre
wire diameter: diámetro del alambre
wire in the coils: alambre en las espiras
wire is coming off the reel: sale alambre del carrete
wire is in the entry guide: hay alambre en la guía de entrada
wire lies in the trough, 100 mm past the shear: hay alambre en la canaleta, a 100 mm de la cizalla
wire may stick out past the shear: puede sobresalir alambre de la cizalla
wire or a spring is on the mandrel: hay alambre o un resorte en el mandril
Wire was fed and cut, and B3 (wire_in_trough) sees none.: Se avanzó y cortó alambre, y B3 (wire_in_trough) no lo ve.
With the air and the motors off, work each sensor and button by hand, and see that only its own row changes.: Sin aire y con los motores apagados, accione a mano cada sensor y botón, y vea que solo cambie su fila.
withdraw: subir
withdraw punch: subir el punzón
Yes, cancel it for good: Sí, cancelarla definitivamente
"you are not signed in: load the page again, and sign in": "no ha iniciado sesión: recargue la página e iníciela"
Your name: Su nombre
