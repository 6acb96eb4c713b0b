# What is said about the event log itself.
"Records are missing from the event log. Traces, counts and orders lack what happened in that time.": "Faltan datos en el registro de eventos. En la trazabilidad, los recuentos y las órdenes falta lo ocurrido en ese tiempo."
"Set apart the parts of that time, and check the open orders against what was made. Then acknowledge this.": "Aparte las piezas de ese tiempo y compare las órdenes abiertas con lo fabricado. Después reconozca esta alarma."
"The event log holds messages that are not Takt's records. They are skipped.": "El registro de eventos contiene mensajes que no son de Takt. Se omiten."
"Find the program that publishes them on NATS, and stop it. Then acknowledge this.": "Busque el programa que los publica en NATS y deténgalo. Después reconozca esta alarma."
"{#n} so far; the last is message {#stream}, {*reason}": "{#n} hasta ahora; el último es el mensaje {#stream}, {*reason}"
"events {#first} to {#last} of {@unit} are missing": "faltan los eventos {#first} a {#last} de {@unit}"
"the history is being opened: try again in a moment": "se está abriendo el historial: vuelva a intentarlo en un momento"
"the history is damaged ({*cause}), and is being rebuilt: try again in a moment": "el historial está dañado ({*cause}) y se está reconstruyendo: vuelva a intentarlo en un momento"
