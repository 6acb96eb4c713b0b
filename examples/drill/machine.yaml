# yaml-language-server: $schema=../../docs/reference/schemas/machine.schema.json
# A made-up drill with two stations. A person slides a block into the first, where a jig clamps it and a blind hole is drilled.
# Meanwhile a laser gauges the hole of the block before, which is then pushed off: to the rejects, unless the gate is open.
version: 1
kind: drill
materials: [block]

inputs:
  block_loaded: {label: B1, meaning: a block is in the jig}
  block_at_gauge: {label: B2, meaning: a block is under the gauge}
  depth: {label: B3, meaning: the depth that the laser gauge sees, unit: mm}
  spindle_turning: {label: B4, meaning: the spindle is at its speed}
  clamp_opened: {label: B5, meaning: the clamp is open}
  clamp_closed: {label: B6, meaning: the clamp is closed}
  quill_up: {label: B7, meaning: the quill is up}
  quill_down: {label: B8, meaning: the quill is at its depth stop}
  transfer_in: {label: B9, meaning: the transfer is retracted}
  transfer_out: {label: B10, meaning: the transfer is extended}
  ejector_in: {label: B11, meaning: the ejector is retracted}
  ejector_out: {label: B12, meaning: the ejector is extended}
  gate_shut: {label: B13, meaning: the gate leads to the rejects}
  gate_opened: {label: B14, meaning: the gate leads to the good parts}
  air_ok: {label: B15, meaning: there is pressure after the soft-start valve}
  guard_closed: {label: S1, meaning: the guard is closed}
  estop_ok: {label: S2, meaning: the e-stop is released}

outputs:
  clamp_close: {label: Y1, meaning: close the clamp}
  clamp_open: {label: Y2, meaning: open the clamp}
  quill_lower: {label: Y3, meaning: lower the quill}
  quill_raise: {label: Y4, meaning: raise the quill, unguarded: &clears It only moves out of the way.}
  transfer_extend: {label: Y5, meaning: extend the transfer}
  transfer_retract: {label: Y6, meaning: retract the transfer, unguarded: *clears}
  ejector_extend: {label: Y7, meaning: extend the ejector}
  ejector_retract: {label: Y8, meaning: retract the ejector, unguarded: *clears}
  gate_open: {label: Y9, meaning: open the gate, unguarded: Nothing is in its way.}
  power_on: {label: Y10, meaning: let air reach the valves}
  spindle_run: {label: K1, meaning: run the spindle, unguarded: &inside It turns behind the guard.}
  spindle_speed: {label: U1, meaning: the spindle's speed, unit: rpm, follows: recipe.speed, unguarded: *inside}
  lamp_load: {label: H1, meaning: load a block, lamp: true, follows: load.invited}

safety: {estop: estop_ok, guard: guard_closed}
air: {pressure: air_ok, valve: power_on}

cylinders:
  clamp:
    valve: bistable
    work: {verb: close, coil: clamp_close, sensor: clamp_closed, travel: 0.3s, needed: true}
    home: {verb: open, coil: clamp_open, sensor: clamp_opened, travel: 0.3s}
  quill:
    valve: closed-centre
    work: {verb: lower, coil: quill_lower, sensor: quill_down, travel: 1.5s}
    home: {verb: raise, coil: quill_raise, sensor: quill_up, travel: 0.4s, needed: true}
  transfer:
    valve: bistable
    work: {verb: extend, coil: transfer_extend, sensor: transfer_out, travel: 0.5s}
    home: {verb: retract, coil: transfer_retract, sensor: transfer_in, travel: 0.4s}
  ejector:
    valve: bistable
    work: {verb: extend, coil: ejector_extend, sensor: ejector_out, travel: 0.4s}
    home: {verb: retract, coil: ejector_retract, sensor: ejector_in, travel: 0.3s}
  gate:
    valve: monostable
    work: {verb: open, coil: gate_open, sensor: gate_opened, travel: 0.2s}
    home: {verb: shut, sensor: gate_shut, travel: 0.2s, needed: true}

drives:
  spindle: {output: spindle_run, coast: 1s}

settings:
  spindle.start_time: {default: 0.6s, min: 0.1s, max: 10s, meaning: how long the spindle takes to reach its speed}
  gauge.settle: {default: 0.3s, min: 50ms, max: 5s, meaning: how long the gauge takes to give a steady reading}
  gauge.tolerance: {default: 0.2 mm, min: 0.01 mm, max: 2 mm, meaning: how far a hole may be from its depth}

variables:
  rejects: {initial: 0, meaning: the number of rejects in a row}

counters: [holes]
parts: [drilled, gauged]

load:
  present: block_loaded
  clear: not block_loaded

tool: {for: depth, alarm: set_depth_stop}

interlocks:
  jig_closed: {outputs: quill_lower, permit: clamp.at_work}
  spindle_turning: {outputs: quill_lower, permit: spindle_turning or not block_loaded}
  quill_up: {outputs: clamp_open, permit: quill.at_home}
  jig_open: {outputs: transfer_extend, permit: clamp.at_home}
  transfer_in: {outputs: [clamp_close, ejector_extend], permit: transfer.at_home}
  ejector_in: {outputs: transfer_extend, permit: ejector.at_home}
  # A transfer begins only with the second station empty.
  gauge_empty: {outputs: transfer_extend, permit: not block_at_gauge or not transfer_in}

alarms:
  set_depth_stop:
    reaction: hold
    loss: setup
    cause: The order is for another depth than the last, and no sensor tells where the depth stop is.
    remedy: "Stop and isolate the machine, set the stop, then Reset and Start. It holds again: Unhold says that it is set."
  spindle_slow:
    reaction: abort
    cause: The spindle did not reach its speed.
    remedy: Check its inverter, its belt and B4 (spindle_turning), then Clear, Reset and Start.
  spindle_sensor:
    reaction: abort
    when: spindle_turning and spindle.stopped
    for: 1s
    cause: B4 (spindle_turning) is on although the spindle is switched off.
    remedy: Isolate the machine, check K1 and B4, then Clear, Reset and Start.
  block_not_moved:
    reaction: abort
    cause: The transfer did not take the block from B1 (block_loaded) to B2 (block_at_gauge).
    remedy: Take the block out and check both sensors, then Clear, Reset and Start.
  block_not_ejected:
    reaction: abort
    cause: B2 (block_at_gauge) still sees a block after the ejector's stroke.
    remedy: Take the block out and check B2, then Clear, Reset and Start.
  no_block:
    reaction: warn
    when: load.invited
    for: 1min
    cause: No block has been loaded for a minute.
    remedy: Load one. If one is in the jig, check B1 (block_loaded).
  many_rejects:
    reaction: hold
    cause: Three holes in a row have had the wrong depth.
    remedy: Check the drill, the depth stop and the gauge's window, then Unhold.

switch_on: [quill.confirm, clamp.confirm, transfer.confirm, ejector.confirm]

# Homing sends each interrupted block to the rejects. One that is waiting in the jig stays.
home:
  - together: [quill.raise, gate.shut, ejector.retract, transfer.retract]
  # The clamp may not open while the quill is down, so switch_on may have skipped this.
  - clamp.confirm
  - clamp.open
  - &eject
    - ejector.extend
    - ejector.retract
    - {step: check gauge empty, until: not block_at_gauge, timeout: 1s, alarm: block_not_ejected}
  - if: leftover or not block_loaded
    then: [transfer.extend, transfer.retract, *eject]

cycle:
  - record: start drilled
  - together:
      - if: drilled.exists or dry
        then:
          - {stroke: clamp.close, do: spindle.run}
          - step: let spindle reach speed
            dwell: spindle.start_time
            until: spindle_turning
            timeout: spindle.start_time + 2s
            alarm: spindle_slow
          - {stroke: quill.lower, do: {if: not dry, then: count holes}}
          - {stroke: quill.raise, after: spindle.stop}
          - clamp.open
      - if: gauged.exists or dry
        then:
          - {step: gauge hole, dwell: gauge.settle, after: gauged.depth := depth}
          - if: gauged.in_limits or dry
            then:
              - gate.open
              - *eject
              - {stroke: gate.shut, after: rejects := 0}
              - record: good gauged
            else:
              - *eject
              - record: reject gauged "the hole has the wrong depth"
              - step: count reject
                do:
                  - rejects := rejects + 1
                  - {if: rejects >= 3, then: [rejects := 0, raise many_rejects]}
  - if: drilled.exists or dry
    then:
      - {stroke: transfer.extend, after: move drilled to gauged}
      - transfer.retract
      - {step: check block moved, until: dry or block_at_gauge and not block_loaded, timeout: 1s, alarm: block_not_moved}

recipe:
  fields:
    depth: {unit: mm, min: 2 mm, max: 30 mm, why: the travel of the depth stop}
    diameter: {unit: mm, min: 2 mm, max: 13 mm, why: the chuck}
    speed: {unit: rpm, min: 300 rpm, max: 3000 rpm, why: the inverter}
  checks:
    cutting speed:
      value: pi * recipe.diameter * recipe.speed * 0.001 m/min/mm/rpm
      max: 35 m/min
      why: a high-speed steel drill in mild steel
  cycle_time: >
    1s + clamp.close.travel + spindle.start_time + quill.lower.travel + quill.raise.travel + clamp.open.travel
    + transfer.extend.travel + transfer.retract.travel
  characteristics:
    depth: {unit: mm, min: recipe.depth - gauge.tolerance, max: recipe.depth + gauge.tolerance}
  shipped:
    block-12: {depth: 12, diameter: 6, speed: 1500}
    block-20: {depth: 20, diameter: 8, speed: 1100}

maintenance:
  change-drill: {action: Change the drill., counter: holes, every_count: 5000, assumed: true}

words:
  es:
    the clamp: la mordaza
    the quill: la caña
    the transfer: el transferidor
    the ejector: el expulsor
    the gate: la compuerta
    the spindle: el husillo
    close clamp: cerrar la mordaza
    open clamp: abrir la mordaza
    lower quill: bajar la caña
    raise quill: subir la caña
    let spindle reach speed: esperar a que el husillo alcance su velocidad
    gauge hole: medir el agujero
    a block is in the jig: hay un bloque en la plantilla
    the hole has the wrong depth: el agujero no tiene la profundidad debida
    The spindle did not reach its speed.: El husillo no alcanzó su velocidad.
    Check its inverter, its belt and B4 (spindle_turning), then Clear, Reset and Start.: >
      Revise su variador, su correa y B4 (spindle_turning); luego Despejar, Rearmar y Arrancar.
