# yaml-language-server: $schema=../../docs/reference/schemas/machine.schema.json
# The built-in rim punch, written as a file. A test holds the two to the same outputs and events.
version: 1
kind: rim-punch
fed_by: chute
materials: [rim]

inputs:
  rim_in_cradle: {label: S1, meaning: a rim is at the cradle's stop}
  cradle_tilted: {label: B1, meaning: the cradle lies flat}
  cradle_home: {label: B2, meaning: the cradle is upright}
  rim_seated: {label: B5, meaning: a rim is in the centring guides}
  ejector_retracted: {label: B3, meaning: the ejector is retracted}
  ejector_extended: {label: B4, meaning: the ejector is extended}
  rim_out: {label: S3, meaning: a rim is passing down the exit chute}
  punch_up: {label: B6, meaning: the punch is withdrawn}
  punch_down: {label: B7, meaning: the punch is through the rim}
  pusher_retracted: {label: B8, meaning: the pusher is retracted}
  pusher_extended: {label: B9, meaning: "the pusher is at full stroke, so it met no rim"}
  air_ok: {label: B10, meaning: there is pressure after the soft-start valve}
  guard_closed: {label: S4, meaning: the guard is closed}
  estop_ok: {label: S5, meaning: the e-stop is released}

outputs:
  cradle_tilt: {label: Y1, meaning: tilt the cradle}
  cradle_return: {label: Y2, meaning: return the cradle}
  pusher_extend: {label: Y3, meaning: extend the pusher}
  pusher_retract: {label: Y4, meaning: retract the pusher}
  ejector_extend: {label: Y5, meaning: extend the ejector}
  ejector_retract: {label: Y6, meaning: retract the ejector, unguarded: It only moves out of the way.}
  punch_stroke: {label: Y7, meaning: lower the punch}
  lamp_wait: {label: H1, meaning: "red lamp: wait", lamp: true, safe: true, follows: not load.invited}
  lamp_load: {label: H2, meaning: "green lamp: load", lamp: true, follows: load.invited}
  power_on: {label: Y8, meaning: let air and oil reach the valves}

safety: {estop: estop_ok, guard: guard_closed}
air: {pressure: air_ok, valve: power_on}

cylinders:
  cradle:
    valve: bistable
    work: {verb: tilt, coil: cradle_tilt, sensor: cradle_tilted, travel: 1.2s, needed: true}
    home: {verb: return, coil: cradle_return, sensor: cradle_home, travel: 0.6s}
  pusher:
    valve: closed-centre
    work: {verb: extend, coil: pusher_extend, sensor: pusher_extended, travel: 1.2s}
    home: {verb: retract, coil: pusher_retract, sensor: pusher_retracted, travel: 0.4s}
    meets_part: rim_seated
  punch:
    valve: monostable
    work: {verb: lower, coil: punch_stroke, sensor: punch_down, travel: 0.5s}
    home: {verb: withdraw, sensor: punch_up, travel: 0.4s}
  ejector:
    valve: bistable
    work: {verb: extend, coil: ejector_extend, sensor: ejector_extended, travel: 0.7s}
    home: {verb: retract, coil: ejector_retract, sensor: ejector_retracted, travel: 0.5s}

settings:
  rim.settle: {default: 1s, min: 100ms, max: 10s, meaning: how long a rim takes to come to rest in the cradle}
  pusher.stop_time: {default: 50ms, min: 20ms, max: 1s, meaning: how long the pusher's valve takes to close}
  exit.clear_time: {default: 2s, min: 500ms, max: 30s, meaning: the longest that a rim may take to pass the exit switch}
  cradle.force: {default: 990 N, min: 100 N, max: 10000 N, meaning: the force with which the cylinder tilts the cradle}
  pusher.force: {default: 483 N, min: 50 N, max: 5000 N, meaning: the force of the pusher and of the ejector}
  rim.friction: {default: 0.74, min: 0.05, max: 1.5, meaning: the friction of a rim that slides on the table}
  punch.largest_hole: {default: 25 mm, min: 5 mm, max: 100 mm, meaning: the largest hole that the punch can make}

# No sensor sees a rim that is astride the cradle and the die, or one that a short eject has dislodged.
variables:
  astride: {initial: false, keep: true, meaning: a push was cut short, otherwise: no push was cut short}
  dislodged: {initial: false, keep: true, meaning: an eject was cut short, otherwise: no eject was cut short}
  tracked: {initial: false, keep: true, meaning: tracking has begun, otherwise: tracking has not begun}

counters: [punch_strokes]
parts: [rim]

load:
  present: rim_in_cradle
  clear: not rim_in_cradle
  # A person can have taken a rim out, or a jog or homing can have moved it on.
  unsure: not guard_closed or cradle.at_work
  transit: {name: rim.roll, sensor: rim_in_cradle, travel: 0.8s, meaning: for a rim to roll into the cradle}

tool: {for: hole_mm, alarm: change_punch}

track:
  # On the first scan, a tilted cradle with the ejector retracted may mean that a push was interrupted.
  - if: not tracked
    then:
      - astride := cradle.at_work and ejector.at_home
      - tracked := true
  # B5 alone could be stuck on. With the pusher back, a person has jogged it there and has seen the rim.
  - if: pusher.on_part or pusher.at_work or rim_seated and pusher.at_home
    then: astride := false
    else: {if: pusher_extend and not pusher_extended, then: astride := true}
  - if: ejector.at_work
    then: dislodged := false
    else: {if: ejector_extend and not ejector_extended, then: dislodged := true}

interlocks:
  rim_seated: {outputs: punch_stroke, permit: rim_seated}
  pusher_holding:
    outputs: punch_stroke
    permit: pusher.driven_to_part and pusher.released_for >= pusher.stop_time / 2
  punch_up: {outputs: [ejector_extend, pusher_extend, pusher_retract], permit: punch.at_home}
  pusher_home: {outputs: [ejector_extend, cradle_tilt, cradle_return], permit: pusher.at_home}
  push_complete:
    outputs: [ejector_extend, cradle_return]
    permit: not astride
    remedy: Check B5 (rim_seated), then Clear, Reset and Start.
  cradle_tilted: {outputs: pusher_extend, permit: cradle.at_work}
  ejector_home: {outputs: [pusher_extend, punch_stroke], permit: ejector.at_home}
  die_empty: # A push begins only with the die empty.
    outputs: pusher_extend
    permit: not rim_seated or not pusher_retracted
    unseen: &second-rim The harm needs a second rim, and none is fed in Manual mode.
  eject_complete:
    outputs: [pusher_extend, punch_stroke]
    permit: not dislodged
    remedy: Check B4 (ejector_extended), then Clear, Reset and Start.
    unseen: *second-rim
  chute_quiet:
    outputs: cradle_tilt
    permit: load.none_in_transit
    remedy: &start-feeder Start the feeder's service, then Clear, Reset and Start.
    unseen: A rim is in the cradle sooner than a Reset ends, so no jog can meet one on its way.
  cradle_home:
    outputs: lamp_load
    permit: cradle.at_home
    unseen: It guards the load lamp, which has no jog.

alarms:
  change_punch:
    reaction: hold
    loss: setup
    cause: The order is for another size of hole than the last, and no sensor tells which punch is fitted.
    remedy: "Stop and isolate the machine, fit the order's punch and die, then Reset and Start. It holds again: Unhold says that they are fitted."
  rim_gone:
    reaction: abort
    cause: S1 (rim_in_cradle) saw a rim arrive and no longer sees it.
    remedy: Check that the rim rests against the stop, and check S1, then Clear, Reset and Start.
  rim_not_seated:
    reaction: abort
    cause: "The push did not bring a rim to B5 (rim_seated): the rim or the pusher is jammed."
    remedy: Free the rim. If it is seated, check B5; if there is none, check B9 (pusher_extended). Then Clear, Reset and Start.
  rim_not_out:
    reaction: abort
    cause: The ejected rim did not pass S3 (rim_out).
    remedy: Clear the exit chute and check S3, then Clear, Reset and Start.
  die_not_empty:
    reaction: abort
    cause: B5 (rim_seated) still sees a rim after the ejector's stroke.
    remedy: Take the rim or the slug out of the die and check B5, then Clear, Reset and Start.
  chute_not_quiet:
    reaction: abort
    cause: The cradle has to tilt, and the feeder has not confirmed that no rim is coming.
    remedy: *start-feeder
  cradle_switch_stuck:
    reaction: abort
    when: rim_in_cradle and cradle.at_work
    cause: S1 (rim_in_cradle) is on with the cradle tilted, where no rim can touch it.
    remedy: Take any second rim out of the chute's mouth and check S1, then Clear, Reset and Start.
  exit_blocked:
    reaction: abort
    loss: blocked
    when: rim_out
    for: exit.clear_time
    cause: "S3 (rim_out) stays on: a rim is standing in the exit chute."
    remedy: Clear the exit chute and check S3, then Clear, Reset and Start.

switch_on:
  - pusher.confirm
  - together: [ejector.confirm, cradle.confirm]

# Homing sends an interrupted rim down the exit chute without punching it, since a rim that is partly pushed
# can only go forward. A rim that is waiting in the upright cradle stays.
home:
  - punch.withdraw
  - if: dislodged or not ejector.at_home
    then: [ejector.extend, ejector.retract]
  - if: astride or not rim_seated and (not cradle.at_home or leftover and rim_in_cradle)
    then:
      - &check-chute
        step: check chute quiet
        until: load.none_in_transit or cradle.at_work
        timeout: rim.roll.timeout
        alarm: chute_not_quiet
      - cradle.tilt
      - {push: pusher, name: push through, alarm: rim_not_seated, may_miss: true}
  - pusher.retract
  - together:
      - [ejector.extend, ejector.retract]
      - cradle.return
  - &check-die {step: check die empty, until: not rim_seated, timeout: 1s, alarm: die_not_empty}

cycle:
  - if: not dry
    then:
      - {step: let rim settle, dwell: rim.settle, until: rim_in_cradle, timeout: rim.settle + 1s, alarm: rim_gone}
      - *check-chute
  - record: start rim
  - cradle.tilt
  - if: not dry
    then:
      - no_pause:
          - {push: pusher, name: push rim, alarm: rim_not_seated}
          - {step: let pusher stop, dwell: pusher.stop_time}
      - no_pause:
          - stroke: punch.lower
            do: count punch_strokes
            after: {if: punch.took > 0, then: rim.punch_stroke := punch.took}
          - punch.withdraw
    else: pusher.extend
  - pusher.retract
  - together:
      - [ejector.extend, ejector.retract]
      - cradle.return
      - if: not dry
        then:
          step: see rim out
          until: rim_out
          timeout: ejector.extend.timeout + exit.clear_time / 2
          alarm: rim_not_out
  - *check-die
  - record: good rim

recipe:
  fields:
    size_in: {unit: in, min: 13 in, max: 17 in, why: the centring guides}
    width_in: {unit: in, min: 4.5 in, max: 260 mm / 25.4 mm/in, why: the narrowest rim made and the cradle's floor}
    thickness_mm: {unit: mm, min: 2.5 mm, max: recipe.hole_mm, why: the thinnest sheet used and the hole's diameter}
    mass_kg: {unit: kg, min: 1 kg, max: 100 kg, why: a rim that rolls down the chute}
    hole_mm: {unit: mm, min: 2.5 mm, max: punch.largest_hole, why: the largest valve hole}
  checks:
    punch force: pi * recipe.hole_mm * recipe.thickness_mm * 0.35 kN/mm2
    die clearance per side: 0.07 * recipe.thickness_mm
    tilt load:
      value: (4606.34 kg·mm + recipe.mass_kg * 149 mm) * 9.8 N/kg / 100 mm
      max: cradle.force
      why: the tilt cylinder
    push and eject load:
      value: rim.friction * recipe.mass_kg * 9.8 N/kg
      max: pusher.force
      why: the pusher and the ejector
  cycle_time: >
    rim.roll.travel + rim.settle + cradle.tilt.travel + pusher.extend.travel + 50ms + pusher.stop_time
    + punch.lower.travel + punch.withdraw.travel + pusher.retract.travel
    + max(ejector.extend.travel + ejector.retract.travel, cradle.return.travel)
  characteristics:
    punch_stroke: {unit: s}
    hole: {unit: mm, min: recipe.hole_mm - 0.2 mm, max: recipe.hole_mm + 0.2 mm, entered: true, assumed: true}
  shipped:
    rim-15: {size_in: 15, width_in: 6, thickness_mm: 3.5, mass_kg: 10, hole_mm: 11.5}
    rim-13: {size_in: 13, width_in: 4.5, thickness_mm: 2.5, mass_kg: 6.5, hole_mm: 11.5}
    rim-14: {size_in: 14, width_in: 5.5, thickness_mm: 3, mass_kg: 8, hole_mm: 11.5}
    rim-16: {size_in: 16, width_in: 6.5, thickness_mm: 4.5, mass_kg: 12, hole_mm: 11.5}
    rim-17: {size_in: 17, width_in: 7, thickness_mm: 5.7, mass_kg: 14, hole_mm: 11.5}

maintenance:
  renew-punch:
    action: Regrind or replace the punch, and inspect the die.
    counter: punch_strokes
    every_count: 50000
    assumed: true
  service-air-unit:
    action: Drain the air filter, and top up the lubricator.
    every_days: 7
    assumed: true
  lubricate-slides:
    action: Lubricate the cradle's pivot and the pusher's and ejector's guides, and check the air lines for leaks.
    every_hours: 200
    assumed: true
