# Run it against the twin, from this folder, with: takt up --plant plant.yaml
version: 1
site: demo
kinds: [.]

modules:
  - name: rim-punch-1-io

units:
  - name: rim-punch-1
    kind: rim-punch
    module: rim-punch-1-io
    wiring:
      rim_in_cradle: I1
      cradle_tilted: I2
      cradle_home: I3
      rim_seated: I4
      ejector_retracted: I5
      ejector_extended: I6
      rim_out: I7
      punch_up: I8
      punch_down: I9
      pusher_retracted: I10
      pusher_extended: I11
      air_ok: I12
      guard_closed: I13
      estop_ok: I14
      cradle_tilt: Q1
      cradle_return: Q2
      pusher_extend: Q3
      pusher_retract: Q4
      ejector_extend: Q5
      ejector_retract: Q6
      punch_stroke: Q7
      lamp_wait: Q8
      lamp_load: Q9
      power_on: Q10
