# yaml-language-server: $schema=twin.schema.json
# The machine's twin: the steel, and the person who loads it. It sees only the outputs, and judges them.
# Write it from the machine and not from machine.yaml, or it will agree with every mistake there.
version: 1
safety: {estop: estop_ok, guard: guard_closed}
air: {pressure: air_ok, valve: power_on}

faults:
  part_sticks: the part sticks in the nest

cylinders:
  ram:
    valve: spring-return
    work: {verb: lower, coil: ram_lower, sensor: ram_down, travel: 0.5s}
    home: {verb: raise, sensor: ram_up, travel: 0.5s}
  trap:
    valve: bistable
    work: {verb: open, coil: trap_open, sensor: trap_opened, travel: 0.3s}
    home: {verb: shut, coil: trap_close, sensor: trap_shut, travel: 0.3s}

places: [nest]
marks: {pressed: false}
load: {place: nest, lamp: lamp_load, reaction: 1s}

moves:
  - {when: nest and ram.arrived, once: true, completes: true, do: nest.pressed := true}
  - {from: nest, when: trap.position > 0.5 and not fault.part_sticks, sound: nest.pressed}

sensors:
  blank_present: nest
  nest_empty: not nest

forbidden:
  the ram struck an empty nest: ram.arrived and not nest
  the trap was open under the ram: ram.out and trap.out

hazards:
  - first: blank_present-stuck-on
    second: nest_empty-stuck-off
    harm: The ram strikes an empty nest.
    catch: A sensor in the slot, which has to see each blank pass.
