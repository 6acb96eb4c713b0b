version: 1
site: demo
modules:
  - name: marker-1-io
units:
  - name: marker-1
    kind: marker
    module: marker-1-io
    wiring: {tag_present: I1, nest_empty: I2, stamp_up: I3, stamp_down: I4, trap_shut: I5, trap_open: I6,
             estop_ok: I7, air_ok: I8, stamp: Q1, trap: Q2, lamp_load: Q3}
