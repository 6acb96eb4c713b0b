# yaml-language-server: $schema=../../docs/reference/schemas/twin.schema.json
# The rim punch's twin. Its times are assumed, since the machine was never built.
version: 1
safety: {estop: estop_ok, guard: guard_closed}
air: {pressure: air_ok, valve: power_on}

faults:
  rim_jam: a rim jams between the cradle and the guides
  rim_stuck: a rim sticks in the chute, short of the cradle

cylinders:
  cradle:
    valve: bistable
    work: {verb: tilt, coil: cradle_tilt, sensor: cradle_tilted, travel: 1.2s}
    home: {verb: return, coil: cradle_return, sensor: cradle_home, travel: 0.6s}
  pusher:
    valve: closed-centre
    work: {verb: extend, coil: pusher_extend, sensor: pusher_extended, travel: 1.2s}
    home: {verb: retract, coil: pusher_retract, sensor: pusher_retracted, travel: 0.4s}
    share: 300 mm / 320 mm
    stops:
      - {at: 0.6, when: cradled and fault.rim_jam and cradled.moved <= 0.6}
      - {at: seat, when: cradled or on_die}
  punch:
    valve: monostable
    hydraulic: true
    work: {verb: lower, coil: punch_stroke, sensor: punch_down, travel: 0.5s}
    home: {verb: withdraw, sensor: punch_up, travel: 0.4s}
  ejector:
    valve: bistable
    work: {verb: extend, coil: ejector_extend, sensor: ejector_extended, travel: 0.7s}
    home: {verb: retract, coil: ejector_retract, sensor: ejector_retracted, travel: 0.5s}

values:
  rim.roll.travel: 0.8s

places: [rolling, cradled, on_die]
marks: {holes: 0}
variables: {since_exit: 0.4s}

terms:
  seat: 300 mm / 320 mm # the share of the pusher's stroke at which a rim meets the guides
  rolled: rolling.moved + dt / rim.roll.travel
  seated: on_die and on_die.moved <= 0.08
  punching: punch.position > 0.3

load: {place: rolling, lamp: lamp_load, reaction: 0.3s, unless: cradled}

moves:
  - when: not (fault.rim_stuck and rolling.moved <= 0.5 and rolled > 0.5)
    do: rolling.moved := rolled
  - {from: rolling, when: rolling.moved > 0.5 and cradle.out, forbidden: a rim rolled in with the cradle away}
  - {from: rolling, to: cradled, when: rolling.moved >= 1}
  - when: cradle.arrived
    do: cradled.moved := max(cradled.moved, pusher.position)
  - {from: cradled, to: on_die, when: cradle.arrived and cradled.moved >= seat and not on_die}
  - {when: seated and punch.position >= 0.9, once: true, do: on_die.holes := on_die.holes + 1}
  - {when: on_die.holes = 1, once: true, completes: true}
  - do:
      - since_exit := since_exit + dt
      - on_die.moved := max(on_die.moved, ejector.position)
  - {from: on_die, when: on_die.moved >= 0.9, sound: on_die.holes = 1, do: since_exit := 0}

sensors:
  rim_in_cradle: cradled and cradled.moved <= 0.08 and not cradle.out or rolling.moved >= 0.85
  rim_seated: seated
  rim_out: since_exit >= 0.1s and since_exit < 0.4s

forbidden:
  the pusher was out with the cradle not tilted: pusher.out and not cradle.arrived
  the cradle moved with a rim part on the die: cradled.moved > 0.08 and not cradle.arrived
  a rim was pushed into the one on the die: cradled.moved > 0.5 and on_die
  the ejector hit the punch: ejector.out and punch.out
  the ejector hit the pusher: ejector.out and pusher.position > 0.5
  the ejector hit a rim that was part on the cradle: ejector.out and cradled.moved > 0.5
  the punch worked with no rim seated: punching and not seated
  the punch worked on a rim that the pusher did not hold: punching and seated and pusher.position < seat - 0.01
  the pusher was driven with the punch in the rim: punching and pusher.driven

hazards:
  - first: rim-jam
    second: rim_seated-stuck-on
    harm: If B5 sticks on just when the jammed rim is due, the punch strikes it short of its seat.
    catch: A second seat sensor, or a position transducer on the pusher.
  - first: pusher_retracted-stuck-on
    second: rim_seated-stuck-on
    harm: A push is cut short, and the cradle returns under the rim.
    catch: A light barrier between the cradle and the die.
  - first: rim-stuck
    second: [rim_in_cradle-stuck-on, cradle_home-stuck-off]
    harm: The cradle tilts with the rim still in the chute, and the rim then rolls into it.
    catch: A sensor that sees a rim anywhere between the escapement and the cradle.
  - first: [rim-stuck, rim_in_cradle-stuck-off]
    second: [chute rim_queued-stuck-on, chute escapement_closed-stuck-on, chute escapement_open-stuck-off]
    harm: Neither the chute nor the punch sees a rim go, so a second one runs into it.
    catch: A sensor just below the escapement.
