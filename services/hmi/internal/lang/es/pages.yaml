# The pages' own words.
"%s has no fault. New orders: %d. Already there: %d.": "%s no tiene errores. Órdenes nuevas: %d. Ya existentes: %d."
"%s is in charge of %s.": "%s está a cargo de %s."
"%s mode": Modo %s
A new name makes a new recipe. An order that has begun keeps its version.: Un nombre nuevo crea otra receta. Una orden ya iniciada conserva su versión.
A serial, such as %s-00000001, gives all that is recorded of a part. A lot gives every part made from it.: Un número de serie, como %s-00000001, da todo lo registrado de una pieza. Un lote da todas las piezas hechas con él.
A shelved alarm is out of sight. The machine still reacts to it.: Una alarma aplazada no se muestra. La máquina sigue reaccionando a ella.
Account: Cuenta
Acknowledge: Reconocer
Acknowledge all: Reconocer todas
Acknowledged by: Reconocida por
Active: Activas
Add: Añadir
Add the order: Añadir la orden
Added: Añadida
Alarm: Alarma
Alarms: Alarmas
"Alarms that follow from it: %d": "Alarmas derivadas: %d"
Alarms while it was in work: Alarmas durante su fabricación
All: Todas
And %d more. Find one by its id.: Y %d más. Búsquelas por su identificador.
Arm: Brazo
As the file shows: Según el archivo
Availability: Disponibilidad
Began: Inicio
Belt: Banda
Bodies: Cuerpos
Bring the unit to Execute with Reset and Start.: Ponga la unidad en marcha con Rearmar y Arrancar.
By: Por
CSV, TSV, xlsx or JSON, with the columns order, machine, recipe and quantity. Nothing is stored until you have seen the preview.: CSV, TSV, xlsx o JSON, con las columnas orden, máquina, receta y cantidad. No se guarda nada antes de la vista previa.
Cam: Leva
Cancel the order…: Cancelar la orden…
Carriage: Carro
Change: Cambiar
Choose a file…: Elegir un archivo…
Choose…: Elegir…
Chute: Rampa
Clamp: Mordaza
Column: Columna
Comma: Coma
Control chart: Gráfico de control
Counts as: Cuenta como
Cp: Cp
Cpk: Cpk
Cradle: Cuna
Customer: Cliente
Cylinder: Cilindro
Dates (--date-order): Fechas (--date-order)
Day first: Primero el día
Decimals (--decimal-mark): Decimales (--decimal-mark)
Done: Realizadas
Download: Descargar
Downtime: Paradas
Drawing of the machine: Dibujo de la máquina
Drifting: Con deriva
Due: Entrega
Due now: Vencida
Each bar is a share of all the downtime. The line adds them up.: Cada barra es una parte del tiempo total de parada. La línea las acumula.
Ejector: Expulsor
Encoding (--encoding): Codificación (--encoding)
Ended: Cerradas
Exit chute: Salida
Expected finish: Fin previsto
Failures: Fallas
Feed: Avance
Feeder: Alimentador
Figure: Magnitud
Find: Buscar
Finished: Fin
First out: Primera causa
For how long: Por cuánto tiempo
Frame: Marco
From: Desde
From %s to %s: De %s a %s
Give a reason…: Dar un motivo…
Go to the machine: Ir a la máquina
Go to the order: Ir a la orden
Good: Buenas
Good today: Buenas hoy
Hidden rows (--hidden-rows): Filas ocultas (--hidden-rows)
History: Historial
Hold to move: Mantenga pulsado para mover
I/O: E/S
If the file is ambiguous: Si el archivo es ambiguo
"Ignored columns: %s": "Columnas ignoradas: %s"
Import: Importar
Import these orders: Importar estas órdenes
In work: En proceso
Include: Incluir
Index: Indexador
Inject one while it runs, and read the cause under Overview. To recover, remove it here, then Clear, Reset and Start.: Provoque una con la máquina en marcha y lea la causa en Resumen. Para recuperarla, quítela aquí; luego Despejar, Rearmar y Arrancar.
"Injected: %s": "Provocadas: %s"
Inputs: Entradas
Interval: Intervalo
It starts by itself when the cause is gone.: Arranca sola cuando desaparece la causa.
Its normal times will be learnt from its next strokes.: Sus tiempos normales se aprenderán de sus próximas carreras.
Its service does not answer. Check the service and the network.: Su servicio no responde. Revise el servicio y la red.
LCL: LCI
LSL: LEI
UCL: LCS
USL: LES
Last done by: Última vez por
Last fault: Última falla
Lasted: Duración
Late: Atrasada
Learn again: Volver a aprender
Limits: Límites
Load: Cargar
Lot %s: Lote %s
Lot %s is loaded on %s.: El lote %s está cargado en %s.
Lots: Lotes
Lots now loaded: Lotes cargados ahora
Machine: Máquina
Machine and recipe: Máquina y receta
Made: Hechas
Maintenance: Mantenimiento
Make later: Posponer
Make sooner: Adelantar
Mandrel: Mandril
Manual: Manual
Material: Material
Mean: Media
Measured by people: Medido a mano
Measured by the machine: Medido por la máquina
Month first: Primero el mes
Moving range: Rango móvil
Name: Nombre
Needles: Agujas
New lot: Lote nuevo
No active alarm: Sin alarmas activas
No alarm is active or waiting to be acknowledged.: No hay alarmas activas ni por reconocer.
No alarm is shelved.: No hay alarmas aplazadas.
No alarm was raised.: No hubo alarmas.
No answer: No responde
No connection. These values are old. Connecting again…: Sin conexión. Estos valores son antiguos. Reconectando…
No cycle has ended since its controller started.: No ha terminado ningún ciclo desde que se inició su controlador.
No fault is injected.: No hay fallas provocadas.
No lot is named: Sin lote registrado
No machine has an order whose parts are measured by people.: Ninguna máquina tiene una orden cuyas piezas se midan a mano.
No machine has run yet, so no recipe is known.: Aún no ha funcionado ninguna máquina, así que no se conocen recetas.
No order: Sin orden
No order has ended.: No hay órdenes cerradas.
No order is open. Add one, or import a spreadsheet.: No hay órdenes abiertas. Añada una o importe una hoja de cálculo.
No part has been made from it.: No se ha hecho ninguna pieza con él.
No signals: Sin señales
No unit has run yet, so no task is known.: Aún no ha funcionado ninguna unidad, así que no se conocen tareas.
Normal: Normal
Not every unit answers: Hay unidades que no responden
Not found: No encontrada
Not known: Desconocido
Not over: En curso
Note: Nota
"Nothing was imported from %s. Faults: %d. Correct them, and choose the file again.": "No se importó nada de %s. Errores: %d. Corríjalos y elija el archivo de nuevo."
Nothing was measured.: No se midió nada.
Nothing was recorded.: No se registró nada.
Numbered if left empty: Se numera si queda vacío
OEE: OEE
OEE today: OEE hoy
Only the first %d are shown.: Solo se muestran los primeros %d.
Operator: Operador
Order: Orden
Order %s is added.: Se añadió la orden %s.
Order %s is changed.: Se cambió la orden %s.
Orders: Órdenes
Out of limits: Fuera de límites
"Out of limits: %s.": "Fuera de límites: %s."
Outputs: Salidas
Overview: Resumen
Parts: Piezas
Password: Contraseña
Pause: Pausar
Per hour / target: Por hora / meta
Performance: Rendimiento
Plant: Planta
Point: Punto
Ppk: Ppk
Priority: Prioridad
Priority, from 1 (first) to 99: Prioridad, de 1 (primera) a 99
"Priority: %s": "Prioridad: %s"
Punch: Punzón
Pusher: Empujador
Quality: Calidad
Quantity: Cantidad
"Queued: %d. Already there: %d.": "En cola: %d. Ya existentes: %d."
Queues: Colas
Raised: Activada
Reason: Motivo
Recent: Reciente
Recipe: Receta
Recipes: Recetas
Record: Registrar
Record as done: Registrar como hecha
Reel: Carrete
Reject: Rechazo
Rejects: Rechazos
Remove all: Quitar todas
Reports: Informes
Result: Resultado
Resume: Reanudar
Role: Rol
Row: Fila
Rows: Filas
Sample %d is recorded for order %s.: Se registró la muestra %d en la orden %s.
Samples: Muestras
Scrap: Chatarra
Screwdriver: Atornillador
Serial: N.º de serie
Serial or lot: Número de serie o lote
Serial, if it is known: Número de serie, si se conoce
Shear: Cizalla
Sheet (--sheet): Hoja (--sheet)
Shelve: Aplazar
Shelved: Aplazadas
Shelve…: Aplazar…
Ships with the machine: Viene con la máquina
Sign in: Iniciar sesión
Sign out: Cerrar sesión
Signal: Señal
Signals that changed before the fault: Señales que cambiaron antes de la falla
Signals that did not: Señales sin cambios
Simulated: Simulada
"Simulation: these faults act on the twin, not on a machine": "Simulación: estas fallas actúan sobre el gemelo, no sobre una máquina"
Since: Desde
Site: Sitio
Skip: Omitir
Sorter: Desvío
Squeegee: Racleta
Started: Inicio
State: Estado
Stops of %d s or more: Paradas de %d s o más
Store as a new version: Guardar como versión nueva
Stored: Guardada
Stroke times: Tiempos de carrera
Suspect: Dudosas
Swivel: Cabezal
Takt: Takt
Task: Tarea
Tasks: Tareas
The control limits need %d more values.: Faltan %d valores para los límites de control.
The history does not answer, so these are the units' own alarms, which cannot be acknowledged here.: "El historial no responde: estas son las alarmas de las propias unidades y no se pueden reconocer aquí."
The last %d values, from %s to %s. A ring marks one that stands out.: Últimos %d valores, de %s a %s. Un círculo grande marca los anómalos.
The last cycle began at %s and took %.2f s: El último ciclo empezó a las %s y duró %.2f s
The line service does not answer. Connecting again…: El servicio de línea no responde. Reconectando…
The machine asks for this itself. Answering its alarm records it.: La propia máquina la pide. Se registra al atender su alarma.
The machine can make this.: La máquina puede fabricarla.
The mode changes only in Stopped or Aborted. Stop the unit first.: El modo solo cambia en Parada o Abortada. Pare primero la unidad.
The reason is recorded.: Se registró el motivo.
The task is recorded.: Se registró la tarea.
"The twin has seen %d harmful motions: %s": "El gemelo ha visto %d movimientos dañinos: %s"
There are more rows than are shown. The download has them all.: Hay más filas de las que se muestran. La descarga las incluye todas.
There has been no fault since its controller started.: No ha habido fallas desde que se inició su controlador.
There is no such page. Choose one from the menu.: Esa página no existe. Elija una del menú.
There was no answer, so it may or may not have been done. Look, then try again.: "No hubo respuesta: puede haberse hecho o no. Compruébelo y vuelva a intentarlo."
There was no downtime.: No hubo paradas.
There were none.: No hubo ninguna.
This interface needs JavaScript. Switch it on, and load the page again.: Esta interfaz necesita JavaScript. Actívelo y recargue la página.
This kind of machine has no drawing.: Este tipo de máquina no tiene dibujo.
This needs the role %s. Sign in as somebody who has it.: Esto requiere el rol de %s. Inicie sesión con alguien que lo tenga.
This unit has no twin.: Esta unidad no tiene gemelo.
Timeline: Cronología
Timeout: Límite
Timing: Tiempos
Tipper: Volcador
To: Hasta
To be acknowledged: Por reconocer
"To jog: Stop, choose Manual, then Reset. For single steps: Stop, choose Maintenance, then Reset and Start.": "Para mover a mano: Parar, elegir Manual y Rearmar. Para ir paso a paso: Parar, elegir Mantenimiento, Rearmar y Arrancar."
Tool: Rodillo
Trace: Trazabilidad
Twin: Gemelo
Type or scan the lot's label when you load new material. Every part started from then on records it.: Escriba o escanee la etiqueta del lote al cargar material nuevo. Queda registrado en cada pieza iniciada desde entonces.
Unit: Unidad
Unshelve: Mostrar
Until: Hasta
Used: Consumido
Value: Valor
Values: Valores
Version: Versión
Version %d has these values already.: La versión %d ya tiene estos valores.
Version %d of %s is stored.: Se guardó la versión %d de %s.
Versions: Versiones
Waiting for Clear, once the cause is gone.: Espera Despejar, una vez eliminada la causa.
Waiting for Reset, which moves it to its home position.: Espera Rearmar, que la lleva a su posición inicial.
Waiting for Start.: Espera Arrancar.
Waiting for Unhold.: Espera Liberar.
Waiting for Unsuspend.: Espera Reanudar.
Waiting for the line service.: Esperando al servicio de línea.
"Waiting for: %s": "Espera: %s"
Warning: Aviso
What is wrong: Qué está mal
What to do: Qué hacer
What was found or used: Qué se encontró o se usó
When: Cuándo
When it was loaded: Cuándo se cargó
Where the time went: En qué se fue el tiempo
Who is in charge of a machine: Quién está a cargo de una máquina
Why it is changed: Motivo del cambio
Why not the other commands?: ¿Por qué no los otros mandos?
Wire: Cable
Yes, cancel it for good: Sí, cancelarla definitivamente
assumed: supuesto
by %s: hasta %s
"another file is being read or written: try again in a moment": "se está leyendo o escribiendo otro archivo: vuelva a intentarlo en un momento"
"no file is chosen: choose a CSV, TSV, xlsx or JSON file": "no hay archivo elegido: elija uno CSV, TSV, xlsx o JSON"
"no machine of this kind answers, so the recipe cannot be checked: start one's service": "ninguna máquina de este tipo responde y no se puede comprobar la receta: inicie el servicio de una"
"no priority is free ahead of that order: open the ones before it, and give them larger numbers": "no queda prioridad libre delante de esa orden: abra las anteriores y deles números mayores"
"that order cannot move that way any more: look at the queue again": "esa orden ya no puede moverse así: vuelva a mirar la cola"
"the file is over 16 MiB, or did not arrive whole: try again, split it, or use takt order import": "el archivo pasa de 16 MiB o llegó incompleto: vuelva a intentarlo, divídalo o use takt order import"
"the form is too large or damaged: shorten what you typed, or load the page again": "el formulario es demasiado grande o está dañado: acorte lo escrito o recargue la página"
"the jog has stopped because this screen answered too slowly: press again, or check its network": "el movimiento se detuvo porque esta pantalla tardó en responder: pulse de nuevo o revise su red"
"the line service does not answer: check it, then try again": "el servicio de línea no responde: revíselo y vuelva a intentarlo"
"the name or the password is wrong: try again, or ask for a new password": "el nombre o la contraseña son incorrectos: vuelva a intentarlo o pida una contraseña nueva"
"there are too many rows for the web interface: choose a shorter period, or use the takt command": "hay demasiadas filas para la interfaz web: elija un período más corto o use el comando takt"
"there have been too many attempts to sign in: wait a minute, then try again": "hubo demasiados intentos de iniciar sesión: espere un minuto y vuelva a intentarlo"
"there is no such action: load the page again": "esa acción no existe: recargue la página"
"this screen was not up to date, so nothing was done: look at it again, then repeat the command": "esta pantalla no estaba al día y no se hizo nada: vuelva a mirarla y repita el mando"
"you are not signed in: load the page again, and sign in": "no ha iniciado sesión: recargue la página e iníciela"
Not started: Sin arrancar
Not in Production mode: Fuera del modo Producción
Enter a sample: Registrar una muestra
Go back to these values, undoing version %d: Volver a estos valores y deshacer la versión %d
"It keeps what was changed after version %s: %s.": "Conserva lo que se cambió después de la versión %s: %s."
"Nothing is stored: %s was changed to %s meanwhile. Open version %d, and make your change there.": "No se guardó nada: entretanto, %s se cambió a %s. Abra la versión %d y haga allí el cambio."
The latest version is %d. What you change here is changed in that one.: La última versión es la %d. Lo que cambie aquí se cambia en ella.
"somebody else has signed in since this page was loaded, so nothing was done: load the page again": "otra persona inició sesión después de cargarse esta página, así que no se hizo nada: vuelva a cargarla"
"that part has other limits than this form shows, so nothing is recorded: find it under Trace, and enter its sample from there": "esa pieza tiene otros límites que los de este formulario, así que no se registró nada: búsquela en Trazabilidad y registre allí su muestra"
"Nothing is stored: there is nothing to change in version %d.": "No se guardó nada: no hay nada que cambiar en la versión %d."
Records have been lost, so parts may be missing here.: Se han perdido registros, así que aquí pueden faltar piezas.
"no lot {name} is on record, but records have been lost: {+remedy}": "no consta el lote {name}, pero se han perdido registros: {+remedy}"
