kind: drill
