version: 1
site: demo
kinds: [.]

time_zone: UTC

shifts:
  - {name: early, from: "06:00", to: "14:00"}
  - {name: late, from: "14:00", to: "22:00"}
  - {name: night, from: "22:00", to: "06:00"}

modules:
  - name: drill-1-io
    watchdog: 500ms # outputs are safe this long after the controller falls silent

units:
  - name: drill-1
    kind: drill
    module: drill-1-io
    wiring:
      rim_in_cradle: I1     # S1: a rim is at the cradle's stop
      cradle_tilted: I2     # B1: the cradle lies flat
      cradle_home: I3       # B2: the cradle is upright
      rim_seated: I4        # B5: a rim is in the centring guides
      ejector_retracted: I5 # B3: the ejector is retracted
      ejector_extended: I6  # B4: the ejector is extended
      rim_out: I7           # S3: a rim is passing down the exit chute
      punch_up: I8          # B6: the punch is withdrawn
      punch_down: I9        # B7: the punch is through the rim
      pusher_retracted: I10 # B8: the pusher is retracted
      pusher_extended: I11  # B9: the pusher is at full stroke, so it met no rim
      air_ok: I12           # B10: there is pressure after the soft-start valve
      guard_closed: I13     # S4: the guard is closed
      estop_ok: I14         # S5: the e-stop is released
      cradle_tilt: Q1       # Y1: tilt the cradle
      cradle_return: Q2     # Y2: return the cradle
      pusher_extend: Q3     # Y3: extend the pusher
      pusher_retract: Q4    # Y4: retract the pusher
      ejector_extend: Q5    # Y5: extend the ejector
      ejector_retract: Q6   # Y6: retract the ejector
      punch_stroke: Q7      # Y7: lower the punch
      lamp_wait: Q8         # H1: red lamp: wait; its safe value is 1
      lamp_load: Q9         # H2: green lamp: load
      power_on: Q10         # Y8: let air and oil reach the valves
