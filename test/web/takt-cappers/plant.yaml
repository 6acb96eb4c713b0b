version: 1
site: demo
modules:
  - {name: capper-1-io, watchdog: 3s}
  - {name: lidder-1-io, watchdog: 3s}
units:
  - name: capper-1
    kind: capper
    module: capper-1-io
    wiring: {grip_open: I1, grip_shut: I2, level: AI1, passed: I3, released: I4, grip: Q1, twist: Q2, beacon: Q3}
  - name: lidder-1
    kind: lidder
    module: lidder-1-io
    wiring: {grip_open: I1, grip_shut: I2, level: AI1, passed: I3, released: I4, grip: Q1, twist: Q2, beacon: Q3}
