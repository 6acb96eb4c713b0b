# yaml-language-server: $schema=../../docs/reference/schemas/twin.schema.json
# The drill's twin, and the person who loads it. Every number is made up.
version: 1
safety: {estop: estop_ok, guard: guard_closed}
air: {pressure: air_ok, valve: power_on}

faults:
  drill_broken: the drill has lost its tip, so each hole is 2 mm short
  gauge_dirty: swarf covers the gauge's window, so it reads 0

cylinders:
  clamp:
    valve: bistable
    work: {verb: close, coil: clamp_close, sensor: clamp_closed, travel: 0.3s}
    home: {verb: open, coil: clamp_open, sensor: clamp_opened, travel: 0.3s}
  quill:
    valve: closed-centre
    work: {verb: lower, coil: quill_lower, sensor: quill_down, travel: 1.5s}
    home: {verb: raise, coil: quill_raise, sensor: quill_up, travel: 0.4s}
  transfer:
    valve: bistable
    work: {verb: extend, coil: transfer_extend, sensor: transfer_out, travel: 0.5s}
    home: {verb: retract, coil: transfer_retract, sensor: transfer_in, travel: 0.4s}
  ejector:
    valve: bistable
    work: {verb: extend, coil: ejector_extend, sensor: ejector_out, travel: 0.4s}
    home: {verb: retract, coil: ejector_retract, sensor: ejector_in, travel: 0.3s}
  gate:
    valve: spring-return
    work: {verb: open, coil: gate_open, sensor: gate_opened, travel: 0.2s}
    home: {verb: shut, sensor: gate_shut, travel: 0.2s}

motors:
  spindle: {output: spindle_run, ramp: 0.6s}

values:
  person.reaction: 1s

products:
  block-12: {depth: 12 mm}
  block-20: {depth: 20 mm}

places: [jig, gauge]
marks: {depth: 0 mm}

terms:
  in_jig: jig and jig.moved <= 0.08
  # The drill enters the jig's bush at 0.3 of the stroke and the block at 0.4, and is at full depth at 0.95.
  cutting: in_jig and quill_lower and quill.moving and quill.position > 0.4
  reach: min(1, (quill.position - 0.4) / 0.55) * (product.depth + jig.scatter * 0.05 mm)
  right_depth: abs(gauge.depth - product.depth) <= 0.2 mm

variables:
  reading: 0 mm

load: {place: jig, lamp: lamp_load, reaction: person.reaction}

moves:
  - when: cutting and not fault.drill_broken
    do: jig.depth := max(jig.depth, reach)
  - when: cutting and fault.drill_broken
    do: jig.depth := max(jig.depth, reach - 2 mm)
  - {when: in_jig and quill.arrived, once: true, completes: true}
  - do: jig.moved := max(jig.moved, transfer.position)
  - {from: jig, to: gauge, when: jig.moved >= 0.9}
  - do: gauge.moved := max(gauge.moved, ejector.position)
  - when: gauge.moved >= 0.9 and gate.out and not right_depth
    forbidden: a bad block went to the good parts
  - {from: gauge, when: gauge.moved >= 0.9, sound: right_depth and gate.arrived}
  - do: reading := 0
  - {when: gauge and gauge.moved <= 0.08 and not fault.gauge_dirty, do: reading := gauge.depth}

sensors:
  block_loaded: in_jig
  block_at_gauge: gauge
  depth: reading
  spindle_turning: spindle.speed > 0.9

forbidden:
  the drill hit the open jig: quill.position > 0.3 and not clamp.arrived
  the drill was fed into a block without turning: cutting and spindle.speed < 0.3
  the transfer hit the clamp: transfer.out and clamp.out
  the transfer hit the ejector: transfer.position > 0.5 and ejector.out
