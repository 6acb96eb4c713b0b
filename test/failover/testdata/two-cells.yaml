# Two cells, of which one keeps parts in work from cycle to cycle.
version: 1
site: demo

modules:
  - name: punch-1-io
  - name: punch-1-feeder-io
  - name: assembler-1-io
  - name: assembler-1-feeder-io

units:
  - name: punch-1
    kind: punch
    feeder: punch-1-feeder
    module: punch-1-io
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

  - name: punch-1-feeder
    kind: chute
    module: punch-1-feeder-io
    wiring:
      rim_queued: I1
      escapement_closed: I2
      escapement_open: I3
      air_ok: I4
      estop_ok: I5
      escapement_release: Q1

  - name: assembler-1
    kind: assembler
    feeder: assembler-1-feeder
    module: assembler-1-io
    wiring:
      estop_ok: I1
      index_retracted: I2
      index_extended: I3
      screwdriver_up: I4
      screwdriver_down: I5
      arm_up: I6
      arm_down: I7
      swung_out: I8
      swung_in: I9
      gripper_opened: I10
      gripper_closed: I11
      flap_at_reject: I12
      flap_at_good: I13
      dial_locked: I14
      part_at_load: I15
      part_at_screw: I16
      part_at_unload: I17
      air_ok: I18
      guard_closed: I19
      torque: AI1
      angle: AI2
      index_extend: Q1
      index_retract: Q2
      screwdriver_lower: Q3
      screwdriver_raise: Q4
      motor_run: Q5
      arm_raise: Q6
      arm_lower: Q7
      swing_in: Q8
      swing_out: Q9
      gripper_open: Q10
      gripper_close: Q11
      flap_to_reject: Q12
      flap_to_good: Q13
      power_on: Q14
      lamp_load: Q15
      shut_off_torque: AQ1

  - name: assembler-1-feeder
    kind: bowl
    module: assembler-1-feeder-io
    wiring:
      body_hopper_low: I1
      body_track_full: I2
      body_queued: I3
      body_escapement_closed: I4
      body_escapement_open: I5
      needle_hopper_low: I6
      needle_track_full: I7
      needle_queued: I8
      needle_escapement_closed: I9
      needle_escapement_open: I10
      air_ok: I11
      estop_ok: I12
      body_bowl_run: Q1
      body_blast: Q2
      body_escapement_release: Q3
      needle_bowl_run: Q4
      needle_blast: Q5
      needle_escapement_release: Q6
