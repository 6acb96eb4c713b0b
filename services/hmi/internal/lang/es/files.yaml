# The limits of a file of orders, and what a workbook's cell may not show.
copy the orders to a new workbook, or save them as CSV: copie las órdenes a un libro nuevo o guárdelas como CSV
format the column as text, and type the value again: dé formato de texto a la columna y escriba de nuevo el valor
"more than {#n} columns are headed as fields of an order: delete or rename those that are not needed": "más de {#n} columnas se titulan como campos de una orden: borre las que no hagan falta o cámbieles el nombre"
"stopped at row {#row}, after {#n} faults: the rows below it were not checked": "la lectura paró en la fila {#row}, tras {#n} errores: no se revisaron las filas siguientes"
"the JSON has a text or a gap of over {#n} MiB: shorten it": "el JSON tiene un texto o un espacio de más de {#n} MiB: acórtelo"
"the JSON has more than {#n} values: delete the keys that are not needed, or split it": "el JSON tiene más de {#n} valores: borre las claves que no hagan falta o divídalo"
"the JSON is nested more than {#n} deep: give a plain list of orders": "el JSON tiene más de {#n} niveles de anidación: dé una lista simple de órdenes"
"the cell is over {#n} MiB long: check that this is a file of orders": "la celda ocupa más de {#n} MiB: compruebe que es un archivo de órdenes"
"the file has more than {#n} MiB of text: delete the columns that are not needed, or split it": "el archivo tiene más de {#n} MiB de texto: borre las columnas que no hagan falta o divídalo"
"the file has more than {#n} filled cells: delete the columns that are not needed, or split it": "el archivo tiene más de {#n} celdas con datos: borre las columnas que no hagan falta o divídalo"
"the file has more than {#n} rows, counting the blank ones: delete those": "el archivo tiene más de {#n} filas, contando las vacías: bórrelas"
"the format {code} hides {text}, or may not show it the same everywhere: {+remedy}": "el formato {code} oculta {text}, o puede no mostrarlo igual en todas partes: {+remedy}"
'the quote that opens this cell is not closed: close it, and write a quote inside it as ""': 'las comillas que abren esta celda no se cierran: ciérrelas y escriba las de dentro como ""'
"the workbook has a text or an XML tag of over {#n} MiB: {+remedy}": "el libro tiene un texto o una etiqueta XML de más de {#n} MiB: {+remedy}"
"the workbook has an XML tag with more than {#n} attributes: {+remedy}": "el libro tiene una etiqueta XML con más de {#n} atributos: {+remedy}"
"the workbook has more than {#n} XML tags: {+remedy}": "el libro tiene más de {#n} etiquetas XML: {+remedy}"
"the workbook has more than {#n} parts: {+remedy}": "el libro tiene más de {#n} partes: {+remedy}"
"the workbook has too many texts, styles or number formats: {+remedy}": "el libro tiene demasiados textos, estilos o formatos de número: {+remedy}"
"the workbook unpacks to more than the limit of {#n} MiB: {+remedy}": "el libro, descomprimido, pasa del límite de {#n} MiB: {+remedy}"
"the workbook's XML is nested more than {#n} deep: {+remedy}": "el XML del libro tiene más de {#n} niveles de anidación: {+remedy}"
"there are more than {#n} different keys: delete those that are not needed": "hay más de {#n} claves distintas: borre las que no hagan falta"
"there are more than {#n} keys: delete those that are not needed": "hay más de {#n} claves: borre las que no hagan falta"
"cannot read the file ({*why}): try again, or copy it to this computer": "no se puede leer el archivo ({*why}): inténtelo de nuevo o cópielo a este equipo"
