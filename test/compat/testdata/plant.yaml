# A plant file with most of the keys, from which each release's folder is recorded.
version: 1
site: works
time_zone: America/Guayaquil
date_order: day-first

shifts:
  - {name: day, from: "06:00", to: "18:00", days: [mon, tue, wed, thu, fri, sat, sun], breaks: [{from: "10:00", to: "10:30"}]}
  - {name: night, from: "18:00", to: "06:00"}
  - {name: stocktake, from: "08:00", to: "12:00", dates: [2026-08-04]}
holidays: [2026-01-01, {from: 2026-08-03, to: 2026-08-14}]

# The tests read these, and start none.
connectors:
  opcua: {listen: "127.0.0.1:4840", allow: [127.0.0.1]}
  uns: {server: "broker.invalid:8883", area: hall-a, areas: {coiler-1: springs}, user: takt, password: TAKT_SECRET_UNS}
  sql: {server: database.invalid, database: takt, user: takt, password: TAKT_SECRET_SQL, tls: false}
  notify:
    mail: {server: mail.invalid, from: takt@plant.example}
    recipients:
      andon: {webhook: "https://andon.invalid/takt", key: TAKT_SECRET_ANDON}
      supervisor: {email: supervisor@plant.example, language: es}
    rules:
      - {when: down, tell: {andon: 2m, supervisor: 15m}, machines: [punch-1]}
      - {when: alarm, priority: high, tell: {supervisor: 5m}}

downtime_reasons:
  - {name: almuerzo, counts_as: planned}
  - {name: sin material, counts_as: starved}

modules:
  - name: punch-1-io
    watchdog: 2s
    stale_after: 3s
    reorder_timeout: 20ms
  - name: punch-1-feeder-io
    watchdog: 2s
    group: hall-a
  - name: punch-2-lamps
    json: {preset: adam, device: 00D0C9000001}
  - name: punch-2-io
    modbus: {address: "coupler.invalid:502", unit_id: 2, poll: 5ms, max_gap: 4, word_order: low-first}
    accept_no_watchdog: true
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
    outputs:
      blow_off: {channel: Q11, during: ejector.extend}
      lube: {channel: Q12, every_parts: 50, pulse: 300ms}
    settings: {pusher.extend.travel: 1.7s}
    twin: {pusher.extend.travel: 1.7s}
    checks:
      - {name: burr_height, unit: mm, max: 0.2, every: 8760h, recipes: [rim-17]}
      - {name: paint, pass_fail: true}
    pack: 2
    maintenance:
      renew-punch: {every_count: 80000, every_days: 180}
      test-guard: {action: Test the guard switch., every_days: 7}

  - name: punch-2
    kind: punch
    module: punch-2-io
    wiring:
      rim_in_cradle: discrete 0
      cradle_tilted: discrete 1
      cradle_home: discrete 2
      rim_seated: discrete 3
      ejector_retracted: none
      ejector_extended: discrete 5
      rim_out: discrete 6
      punch_up: discrete 7
      punch_down: discrete 8
      pusher_retracted: discrete 9
      pusher_extended: discrete 10
      air_ok: {channel: input 0.3, invert: true}
      guard_closed: {channel: discrete 12, debounce: 20ms}
      estop_ok: discrete 13
      cradle_tilt: coil 0
      cradle_return: coil 1
      pusher_extend: coil 2
      pusher_retract: coil 3
      ejector_extend: coil 4
      ejector_retract: coil 5
      punch_stroke: coil 6
      lamp_load: coil 7
      power_on: coil 8
      lamp_wait: {module: punch-2-lamps, channel: do1}
    confirm_changeover: true
    approve_first_piece: true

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
      cam_number: AI1
      air_ok: I8
      guard_closed: I9
      estop_ok: I10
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
      winder_table: T1
      winder_job: AQ1
      winder_checksum: AQ2

  - name: coiler-1-feeder
    kind: wire
    module: coiler-1-feeder-io
    wiring:
      wire_present: I1
      wire_gauge: {channel: AI1, deadband: 0.001}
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
      feed_loaded: AI2
      feed_taken: AI3
      feed_state: AI4
      feed_elapsed: AI5
      wire_position: AI6
      wire_error: AI7
      shear_cut: Q1
      shear_retract: Q2
      gate_release: Q3
      dump_release: Q4
      feed_enable: Q5
      feed_table: T1
      feed_job: AQ1
      feed_checksum: AQ2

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
      axes_table: T1
      axes_job: AQ1
      axes_checksum: AQ2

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
