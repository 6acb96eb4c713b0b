# The built-in plant. Copy it, change it, and pass it with --plant.
version: 1
site: demo

shifts:
  - {name: early, from: "06:00", to: "14:00"}
  - {name: late, from: "14:00", to: "22:00"}
  - {name: night, from: "22:00", to: "06:00"}

modules:
  - name: punch-1-io
  - name: punch-1-feeder-io
  - name: coiler-1-io
  - name: coiler-1-feeder-io
  - name: assembler-1-io
  - name: assembler-1-feeder-io
  - name: flanger-1-io
  - name: printer-1-io
  - name: printer-1-feeder-io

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

  - name: coiler-1
    kind: coiler
    feeder: coiler-1-feeder
    module: coiler-1-io
    wiring:
      wire_at_entry: I1
      wire_on_mandrel: I2
      wire_in_rollers: I3
      cam_home: I4
      mandrel_home: I5
      sorter_at_scrap: I6
      sorter_at_good: I7
      air_ok: I8
      guard_closed: I9
      estop_ok: I10
      cam_number: AI1
      winder_loaded: AI2
      winder_taken: AI3
      winder_state: AI4
      winder_elapsed: AI5
      mandrel_position: AI6
      mandrel_error: AI7
      cam_position: AI8
      cam_error: AI9
      sorter_good: Q1
      lamp_load: Q2
      winder_enable: Q3
      winder_job: AQ1
      winder_checksum: AQ2
      winder_table: T1

  - name: coiler-1-feeder
    kind: wire
    module: coiler-1-feeder-io
    wiring:
      wire_present: I1
      shear_closed: I2
      shear_open: I3
      wire_in_trough: I4
      gate_closed: I5
      gate_open: I6
      dump_closed: I7
      dump_open: I8
      air_ok: I9
      guard_closed: I10
      estop_ok: I11
      wire_gauge: AI1
      feed_loaded: AI2
      feed_taken: AI3
      feed_state: AI4
      feed_elapsed: {channel: AI5, deadband: 0.1}
      wire_position: {channel: AI6, deadband: 10}
      wire_error: AI7
      shear_cut: Q1
      shear_retract: Q2
      gate_release: Q3
      dump_release: Q4
      feed_enable: Q5
      feed_job: AQ1
      feed_checksum: AQ2
      feed_table: T1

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
      angle: {channel: AI2, deadband: 5}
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

  - name: flanger-1
    kind: flanger
    module: flanger-1-io
    wiring:
      start_button: I1
      estop_ok: I2
      curtain_clear: I3
      carriage_in: I4
      carriage_out: I5
      swivel_limit: I6
      tray_home: I7
      tray_present: I8
      clamp_up: I9
      clamp_down: I10
      clamp_pressure: I11
      pusher_retracted: I12
      pusher_extended: I13
      axes_loaded: AI1
      axes_taken: AI2
      axes_state: AI3
      axes_elapsed: AI4
      tray_position: AI5
      tray_error: AI6
      carriage_position: AI7
      carriage_error: AI8
      swivel_position: AI9
      swivel_error: AI10
      pump_run: Q1
      clamp_lower: Q2
      clamp_raise: Q3
      pusher_extend: Q4
      pusher_retract: Q5
      lamp_keep_out: Q6
      lamp_load: Q7
      axes_enable: Q8
      axes_job: AQ1
      axes_checksum: AQ2
      axes_table: T1

  - name: printer-1
    kind: printer
    feeder: printer-1-feeder
    module: printer-1-io
    wiring:
      drum_in_cradle: I1
      drum_seated: I2
      cap_at_mark: I3
      clamp_closed: I4
      clamp_open: I5
      frame_at_left: I6
      frame_at_right: I7
      frame_running: I8
      squeegee_for_left: I9
      squeegee_for_right: I10
      ejector_retracted: I11
      ejector_extended: I12
      ink_low: I13
      ink_ok: I14
      air_ok: I15
      guard_closed: I16
      estop_ok: I17
      clamp_close: Q1
      clamp_release: Q2
      squeegee_left: Q3
      squeegee_right: Q4
      ejector_extend: Q5
      frame_left: Q6
      frame_right: Q7
      rollers_turn: Q8
      lamp_load: Q9
      power_on: Q10

  - name: printer-1-feeder
    kind: belt
    module: printer-1-feeder-io
    wiring:
      drum_on_fork: I1
      drum_on_belt: I2
      drum_at_end: I3
      end_beam: I4
      at_cleat: I5
      belt_running: I6
      tipper_home: I7
      tipper_tipped: I8
      air_ok: I9
      estop_ok: I10
      tipper_tip: Q1
      tipper_return: Q2
      belt_run: Q3
      pass_cleat: Q4
      power_on: Q5
