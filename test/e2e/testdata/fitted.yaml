# A punch as it might be found: a slow pusher, no sensor on the retracted ejector, a blow-off and a lube pump.
version: 1
site: demo

modules:
  - name: punch-1-io
    watchdog: 1s
    modbus:
      address: 127.0.0.1:5020
      device_watchdog: {feed: holding 9000}
  - name: punch-1-feeder-io
    watchdog: 1s

units:
  - name: punch-1
    kind: punch
    feeder: punch-1-feeder
    module: punch-1-io
    settings:
      pusher.extend.travel: 1.7s
    twin:
      pusher.extend.travel: 1.7s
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
      air_ok: discrete 11
      guard_closed: discrete 12
      estop_ok: discrete 13
      cradle_tilt: coil 0
      cradle_return: coil 1
      pusher_extend: coil 2
      pusher_retract: coil 3
      ejector_extend: coil 4
      ejector_retract: coil 5
      punch_stroke: coil 6
      lamp_wait: coil 7
      lamp_load: coil 8
      power_on: coil 9
    outputs:
      blow_off: {channel: coil 10, during: ejector.extend}
      lube: {channel: coil 11, every_parts: 2, pulse: 300ms}

  - name: punch-1-feeder
    kind: chute
    module: punch-1-feeder-io
    wiring:
      rim_queued: I1
      escapement_closed: I2
      escapement_open: I3
      air_ok: {channel: I4, invert: true, debounce: 20ms}
      estop_ok: I5
      escapement_release: Q1
