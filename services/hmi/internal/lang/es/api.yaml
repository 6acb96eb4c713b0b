# The API's enums, as TYPE/value, and its refusals.
Activity/blocked: Bloqueada
Activity/fault: Falla
Activity/idle: Sin orden
Activity/planned: Parada prevista
Activity/running: Produciendo
Activity/setup: Preparación
Activity/starved: Sin material
Activity/stopped: Parada
AlarmState/acknowledged: Reconocida
AlarmState/normal: Normal
AlarmState/returned: Normalizada
AlarmState/shelved: Aplazada
AlarmState/unacknowledged: Sin reconocer
ChartSignal/jump: Salto
ChartSignal/left out: Excluido
ChartSignal/out of control: Fuera de control
ChartSignal/out of spec: Fuera de especificación
Grouping/day: Día
Grouping/order: Orden
Grouping/shift: Turno
Mode/maintenance: Mantenimiento
Mode/manual: Manual
Mode/production: Producción
Production: Producción
OrderState/cancelled: Cancelada
OrderState/completed: Terminada
OrderState/dispatched: En la máquina
OrderState/paused: En pausa
OrderState/queued: En cola
OrderState/refused: Rechazada
OrderState/running: En curso
Priority/high: Alta
Priority/low: Baja
Priority/medium: Media
Result/good: Buena
Result/reject: Rechazo
Result/suspect: Dudosa
Run/cycle: Ciclo
Run/dry cycle: En vacío
Run/step: Paso
Command/abort: Abortar
Abort: Abortar
Command/clear: Despejar
Clear: Despejar
Command/complete: Finalizar
Complete: Finalizar
Command/hold: Retener
Hold: Retener
Command/reset: Rearmar
Reset: Rearmar
Command/start: Arrancar
Start: Arrancar
Command/stop: Parar
Stop: Parar
Command/suspend: Suspender
Suspend: Suspender
Command/unhold: Liberar
Unhold: Liberar
Command/unsuspend: Reanudar
Unsuspend: Reanudar
State/aborted: Abortada
Aborted: Abortada
State/aborting: Abortando
Aborting: Abortando
State/clearing: Despejando
Clearing: Despejando
State/completed: Finalizada
Completed: Finalizada
State/completing: Finalizando
Completing: Finalizando
State/execute: En marcha
Execute: En marcha
State/held: Retenida
Held: Retenida
State/holding: Reteniendo
Holding: Reteniendo
State/idle: Lista
Idle: Lista
State/resetting: Rearmando
Resetting: Rearmando
State/starting: Arrancando
Starting: Arrancando
State/stopped: Parada
Stopped: Parada
State/stopping: Parando
Stopping: Parando
State/suspended: Suspendida
Suspended: Suspendida
State/suspending: Suspendiendo
Suspending: Suspendiendo
State/unholding: Liberando
Unholding: Liberando
State/unsuspending: Reanudando
Unsuspending: Reanudando
viewer: observador
operator: operador
engineer: ingeniero
adjustment: ajuste
break: descanso
breakdown: avería
changeover: cambio de producto
cleaning: limpieza
no-demand: sin demanda
no-material: sin material
no-operator: sin operador
no-room: sin espacio
other: otro
planned-maintenance: mantenimiento previsto
quality-check: control de calidad
completed: terminada
cancelled: cancelada
refused: rechazada
quantity: cantidad
priority: prioridad
machine: máquina
recipe: receta
unit: unidad
customer: cliente
due: entrega
id: identificador
note: nota
reason: motivo
lot: lote
serial: número de serie
from: desde
to: hasta
"cannot {+command} in {+state}: {+advice}": "no se puede {+command} en el estado {+state}: {+advice}"
"{+command} is only for a unit that is {+state}; there is nothing to do": "{+command} solo sirve en el estado {+state}; no hay nada que hacer"
it is there already; there is nothing to do: ya está así; no hay nada que hacer
"wait for {+state}": "espere al estado {+state}"
"{+a}, then {+b}": "{+a}, luego {+b}"
Stop first: Parar primero
"cannot change the mode in {+state}: Stop first": "no se puede cambiar el modo en el estado {+state}: Parar primero"
"cannot jog in {+mode} mode: Stop, change to Manual mode and Reset": "no se puede mover a mano en modo {+mode}: Parar, cambiar a Manual y Rearmar"
"cannot jog in {+state}: bring the unit to Idle with Reset": "no se puede mover a mano en el estado {+state}: deje la unidad Lista con Rearmar"
"cannot jog {motion}: {+rule}": "no se puede mover {motion}: {+rule}"
"cannot run a single step or cycle in {+mode} mode: Stop, change to Maintenance mode, Reset and Start": "no se puede hacer un paso o un ciclo en modo {+mode}: Parar, cambiar a Mantenimiento, Rearmar y Arrancar"
"cannot run a single step or cycle in {+state}: bring the unit to Execute with Reset and Start": "no se puede hacer un paso o un ciclo en el estado {+state}: ponga la unidad en marcha con Rearmar y Arrancar"
"the last run has not ended: wait for it, or Stop": "el último movimiento no ha terminado: espere o pulse Parar"
"cannot run a dry cycle with a part in the unit or on its way: run it through or take it out": "no se puede hacer un ciclo en vacío con una pieza dentro o en camino: termínela o sáquela"
"cannot make a part with no order: add one, or run a dry cycle": "no se puede hacer una pieza sin orden: añada una o haga un ciclo en vacío"
"cannot {*what} while {unit} is shutting down: try again when it is back": "no se puede ({*what}) mientras {unit} se apaga: vuelva a intentarlo cuando regrese"
"cannot {*what} with {#n} events waiting to be stored: check NATS and its disk space": "no se puede ({*what}) con {#n} eventos por guardar: revise NATS y su espacio en disco"
"the lot has no name: give the one on its label": "el lote no tiene nombre: escriba el de su etiqueta"
"{+field} {text} is not a whole number of a usable size: write it in digits alone": "{+field} {text} no es un número entero de tamaño admisible: escríbalo solo con dígitos"
"{text} is not a number: write it as in 6.03, with no unit and no thousands mark": "{text} no es un número: escríbalo como 6.03, sin unidad ni separador de miles"
"{text} is ambiguous: write {a} or {b}": "{text} es ambiguo: escriba {a} o {b}"
"{text} has too many digits: correct it": "{text} tiene demasiados dígitos: corríjalo"
"{+field} is {#n} bytes long: shorten it to {#most}": "{+field} ocupa {#n} bytes: acórtelo a {#most}"
"{+field} {text} holds the unprintable character {code}: remove it": "{+field} {text} contiene el carácter no imprimible {code}: quítelo"
"{*who} may not call {method}: it needs the role {*roles}": "{*who} no puede llamar a {method}: necesita el rol {*roles}"
"{unit} cannot be found: check that NATS and its service are running": "no se encuentra {unit}: compruebe que NATS y su servicio estén funcionando"
"{unit} is not running: start its service, with the same --nats as the line service": "{unit} no está funcionando: inicie su servicio, con el mismo --nats que el servicio de línea"
"{unit} does not answer at {address}: check its service and its --advertise, then try again": "{unit} no responde en {address}: revise su servicio y su --advertise, y vuelva a intentarlo"
"no replica is in charge of {unit} just now: try again, and check NATS if it lasts": "ninguna réplica está a cargo de {unit} ahora: vuelva a intentarlo y, si persiste, revise NATS"
"the history has read {#n}% of the event log: try again when it has caught up": "el historial ha leído el {#n}% del registro de eventos: vuelva a intentarlo cuando termine"
"the report has over {#n} rows: choose a shorter period, or one unit": "el informe pasa de {#n} filas: elija un período más corto o una sola unidad"
"the period begins at {*a}, and the plant's clocks read {*b}: choose an earlier one": "el período empieza en {*a} y los relojes de la planta marcan {*b}: elija uno anterior"
"the period from {*a} to {*b} ends before it has begun: change them round": "el período de {*a} a {*b} termina antes de empezar: intercambie las fechas"
"the period is over {#n} days long: ask for it in parts": "el período pasa de {#n} días: pídalo por partes"
"there is no order {id}: see takt order list": "no existe la orden {id}: consulte takt order list"
"there is no {+what} {name}: choose one of {*names}": "no existe la {+what} {name}: elija entre {*names}"
"there is no recipe {name}: see takt recipe list": "no existe la receta {name}: consulte takt recipe list"
"order {id} is {+state}, and can no longer be changed: add a new order for any more parts": "la orden {id} está {+state} y ya no se puede cambiar: añada otra si necesita más piezas"
"no part has the serial {serial}: a serial is the machine's name and eight digits, such as punch-1-00000042": "ninguna pieza tiene el número de serie {serial}: se forma con el nombre de la máquina y ocho dígitos, como punch-1-00000042"
"{code} protects people or tooling, and cannot be shelved: acknowledge it, and mend its cause": "{code} protege a personas o herramientas y no se puede aplazar: reconózcala y corrija su causa"
"the shelf has no reason: say why, for the next shift": "falta el motivo: indíquelo para el próximo turno"
"the sample has {#n} values: give from 1 to {#most} at a time": "la muestra tiene {#n} valores: dé de 1 a {#most} cada vez"
"{name} {*value} is too far from the specification ({*limits}) to be believed: check the decimal mark and the unit": "{name} {*value} está demasiado lejos de la especificación ({*limits}): revise el separador decimal y la unidad"
"{unit} has finished no part {serial}: give a serial such as {example}, or none": "{unit} no ha terminado la pieza {serial}: dé un número como {example}, o ninguno"
"the latest version of {name} is {#a}, not {#b}: see takt recipe show {same}, and make the change to that": "la última versión de {name} es la {#a}, no la {#b}: abra {same} y haga allí el cambio"
