# Run it against the twin, from this folder, with: takt up --plant plant.yaml
version: 1
site: demo
kinds: [.]

modules:
  - name: drill-1-io

units:
  - name: drill-1
    kind: drill
    module: drill-1-io
    wiring:
      block_loaded: I1
      block_at_gauge: I2
      depth: AI1
      spindle_turning: I3
      clamp_opened: I4
      clamp_closed: I5
      quill_up: I6
      quill_down: I7
      transfer_in: I8
      transfer_out: I9
      ejector_in: I10
      ejector_out: I11
      gate_shut: I12
      gate_opened: I13
      air_ok: I14
      guard_closed: I15
      estop_ok: I16
      clamp_close: Q1
      clamp_open: Q2
      quill_lower: Q3
      quill_raise: Q4
      transfer_extend: Q5
      transfer_retract: Q6
      ejector_extend: Q7
      ejector_retract: Q8
      gate_open: Q9
      power_on: Q10
      spindle_run: Q11
      spindle_speed: AQ1
      lamp_load: Q12
