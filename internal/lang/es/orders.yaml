# What can be wrong with an order, or a file of them.
"{text} has a character that was lost or is in another encoding: type it again, or give --encoding": "{text} tiene un carácter perdido o en otra codificación: escríbalo de nuevo o indique --encoding"
"{text} is beyond the last header: put quotes around a cell that holds the separator, or head this column": "{text} queda tras el último encabezado: ponga entre comillas la celda que contiene el separador, o titule esta columna"
"{machine} has no recipe {name}: choose one of {*names}": "{machine} no tiene la receta {name}: elija entre {*names}"
"{unit} is a feeder: give the order to its machine, {machine}": "{unit} es un alimentador: dé la orden a su máquina, {machine}"
"check the due dates: only those after the 12th are text, as when a spreadsheet has swapped day and month in the others": "revise las fechas de entrega: solo las posteriores al día 12 son texto, como cuando una hoja de cálculo intercambia día y mes en las demás"
"column {letter} ({*header}) gives the {+field} too: delete or rename one of them": "la columna {letter} ({*header}) también da «{+field}»: borre una o cámbiele el nombre"
"due {text} is not a date from the year 2000 to 2199: write it as 2027-01-25": "la entrega {text} no es una fecha entre 2000 y 2199: escríbala como 2027-01-25"
"due {text} is ambiguous, {#a} {+month} or {#b} {+other}: {+remedy}": "la entrega {text} es ambigua, {#a} de {+month} o {#b} de {+other}: {+remedy}"
"due {text} is ambiguous, since its year could be at either end: write the year in full, or if it is last, {+remedy}": "la entrega {text} es ambigua, pues el año podría estar en cualquier extremo: escríbalo completo o, si va al final, {+remedy}"
"due {text} is in a column that has the day first in row {#a} and the month first in row {#b}: write every date one way": "la entrega {text} está en una columna con el día primero en la fila {#a} y el mes primero en la fila {#b}: escriba todas las fechas igual"
"due {text} is not a date with day, month and year: write it as 2027-01-25": "la entrega {text} no es una fecha con día, mes y año: escríbala como 2027-01-25"
"due {text} is not in the calendar: correct it": "la entrega {text} no existe en el calendario: corríjala"
"due {text} is not a date, but may be a spreadsheet's count of days from 1900 or 1904: format the column as dates, and save it again": "la entrega {text} no es una fecha, aunque puede ser una cuenta de días desde 1900 o 1904: dé formato de fecha a la columna y guarde de nuevo"
give --date-order day-first or month-first, or --plant with a file that sets date_order: indique en --date-order si va primero el día o el mes, o fije date_order en el archivo de planta
format the column as text, and type the id again: dé formato de texto a la columna y escriba de nuevo el identificador
"id {text} is a number that a spreadsheet has rounded: {+remedy}": "el identificador {text} es un número que la hoja de cálculo redondeó: {+remedy}"
"the cell is a date or a time: {+remedy}": "la celda es una fecha o una hora: {+remedy}"
format it as a number, and type the quantity again: dele formato de número y escriba de nuevo la cantidad
"id {text} is in row {#n} too: give each order its own": "el identificador {text} también está en la fila {#n}: dé uno propio a cada orden"
"the id {text} is in the import twice: give each order its own": "el identificador {text} aparece dos veces: dé uno propio a cada orden"
"id {text} is a number, but not a whole one of at most 15 digits: write it as text": "el identificador {text} es un número, pero no un entero de hasta 15 dígitos: escríbalo como texto"
"id {text} has the form kept for ids that Takt makes up: choose another, or give none": "el identificador {text} tiene la forma reservada a los que genera Takt: elija otro o déjelo vacío"
"no column gives the {+field}: head one {a} or {b}": "ninguna columna da «{+field}»: titule una {a} o {b}"
"no order has the key {key}: add it to each": "ninguna orden tiene la clave {key}: añádala a todas"
"only an .xlsx workbook has sheets: leave out --sheet": "solo un libro .xlsx tiene hojas: deje vacío --sheet"
"passed over hidden {+rows}": "se omitieron por estar ocultas: {+rows}"
"passed over totals, rules, remarks or repeated headers in {+rows}": "se omitieron totales, líneas, comentarios o encabezados repetidos en {+rows}"
"row {#n}": "la fila {#n}"
"rows {*list}": "las filas {*list}"
"rows {*list} and {#n} more": "las filas {*list} y {#n} más"
"priority {#n} is out of range: give {#least}, which is made first, to {#most}": "la prioridad {#n} está fuera de rango: dé de {#least}, que se hace primero, a {#most}"
"quantity {text} is not a number of parts: give a whole number from 1 to 10,000,000": "la cantidad {text} no es un número de piezas: dé un entero de 1 a 10 000 000"
"quantity {text} is not a whole number with --decimal-mark {mark}: correct the cell or the option": "la cantidad {text} no es entera con --decimal-mark {mark}: corrija la celda o la opción"
"quantity {text} is not a whole number with the decimal {mark} that row {#n} has: write it in digits alone": "la cantidad {text} no es entera con el separador decimal ({mark}) de la fila {#n}: escríbala solo con dígitos"
"quantity {#n} is out of range: give 1 to 10,000,000": "la cantidad {#n} está fuera de rango: dé de 1 a 10 000 000"
"quantity {text} is ambiguous: give --decimal-mark point for {#a} or --decimal-mark comma for {#b}, or write it in digits alone": "la cantidad {text} es ambigua: en --decimal-mark elija punto para {#a} o coma para {#b}, o escríbala solo con dígitos"
"read only the sheet {*one}, of {*all}: --sheet chooses another": "solo se leyó la hoja {*one}, de {*all}: --sheet elige otra"
"read the text as {name}: --encoding chooses another": "el texto se leyó como {name}: --encoding elige otra codificación"
"the JSON ends too soon: save or copy the file again": "el JSON termina antes de tiempo: guarde o copie de nuevo el archivo"
"the JSON is broken at line {#n} ({*why}): correct it": "el JSON está roto en la línea {#n} ({*why}): corríjalo"
"the cell holds TRUE or FALSE: give a text or a number": "la celda contiene VERDADERO o FALSO: dé un texto o un número"
"the cell is {#n} bytes long: shorten it to {#most}": "la celda ocupa {#n} bytes: acórtela a {#most}"
"the cell shows the error {text}: correct its formula": "la celda muestra el error {text}: corrija su fórmula"
"the file has more rows than the limit of {#n} orders: split it": "el archivo pasa del límite de {#n} órdenes: divídalo"
"the file has no orders: add one, with an id, a machine, a recipe and a quantity": "el archivo no tiene órdenes: añada una, con identificador, máquina, receta y cantidad"
"the file is empty: give it a header row and an order": "el archivo está vacío: póngale una fila de encabezados y una orden"
"the file is not text or a workbook: save the orders as .xlsx, CSV or JSON": "el archivo no es texto ni un libro: guarde las órdenes como .xlsx, CSV o JSON"
"the formula has no saved result: open the workbook in a spreadsheet and save it again": "la fórmula no tiene resultado guardado: abra el libro en una hoja de cálculo y guárdelo de nuevo"
"the order names no machine: choose one of {*names}": "la orden no indica máquina: elija entre {*names}"
"the order names no machine: give one": "la orden no indica máquina: dé una"
"the order names no recipe: give one that its machine can make": "la orden no indica receta: dé una que su máquina pueda fabricar"
"the quantity is merged with the row above: give each order its own": "la cantidad está combinada con la fila de arriba: dé una propia a cada orden"
"the row is hidden or filtered out: give --hidden-rows include or --hidden-rows skip": "la fila está oculta o filtrada: elija Incluir u Omitir en --hidden-rows"
"the sheets {*names} all have orders: choose one with --sheet": "las hojas {*names} tienen órdenes: elija una con --sheet"
"the workbook is damaged: open it in a spreadsheet and save it again, as .xlsx": "el libro está dañado: ábralo en una hoja de cálculo y guárdelo de nuevo como .xlsx"
"there are more than {#n} columns: delete those that are not needed": "hay más de {#n} columnas: borre las que no hagan falta"
"there is no header in the first {#n} rows: above the orders, put a row with id, machine, recipe and quantity": "no hay encabezados en las primeras {#n} filas: ponga sobre las órdenes una fila con orden, máquina, receta y cantidad"
"there is no id: give each order one, so that importing the file again makes no second order": "falta el identificador: dé uno a cada orden, para que importar de nuevo no la duplique"
"there is no priority {text}: give {#least}, which is made first, to {#most}, or urgent, high, normal or low": "no existe la prioridad {text}: dé de {#least}, que se hace primero, a {#most}, o urgente, alta, normal o baja"
"there is no quantity: give the number of parts to make": "falta la cantidad: dé el número de piezas por hacer"
"there is no such sheet: give --sheet one of {*names}": "esa hoja no existe: en --sheet elija entre {*names}"
"this is XML or a web page, whatever its name: open it in a spreadsheet, and save it as .xlsx or CSV": "esto es XML o una página web, diga lo que diga su nombre: ábralo en una hoja de cálculo y guárdelo como .xlsx o CSV"
"this is a binary workbook (.xlsb): save it as .xlsx or CSV": "esto es un libro binario (.xlsb): guárdelo como .xlsx o CSV"
"this is a zip archive but no Excel workbook: unpack it, or save the orders as .xlsx or CSV": "esto es un archivo zip, pero no un libro de Excel: descomprímalo o guarde las órdenes como .xlsx o CSV"
"this is an .xls workbook, or one with a password: save it as .xlsx, with no password, or as CSV": "esto es un libro .xls, o uno con contraseña: guárdelo como .xlsx sin contraseña, o como CSV"
"this is an OpenDocument file (.ods): save it as .xlsx or CSV": "esto es un archivo OpenDocument (.ods): guárdelo como .xlsx o CSV"
January: enero
February: febrero
March: marzo
April: abril
May: mayo
June: junio
July: julio
August: agosto
September: septiembre
October: octubre
November: noviembre
December: diciembre
