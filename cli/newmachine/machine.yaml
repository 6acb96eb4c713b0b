# yaml-language-server: $schema=machine.schema.json
# A small press, to change into your own machine. A person drops a blank into the nest, the ram presses it,
# and it falls through the trap. docs/reference/machine-file.md has every key.
#   takt machine check .    lists the mistakes
#   takt machine test .     tries the machine against twin.yaml
version: 1
kind: KIND
materials: [blank]

inputs:
  blank_present: {label: B1, meaning: a blank is in the nest}
  nest_empty: {label: B2, meaning: a beam crosses the empty nest}
  ram_up: {label: B3, meaning: the ram is up}
  ram_down: {label: B4, meaning: the ram is down}
  trap_shut: {label: B5, meaning: the trap is shut}
  trap_opened: {label: B6, meaning: the trap is open}
  air_ok: {label: B7, meaning: there is pressure after the soft-start valve}
  guard_closed: {label: S1, meaning: the guard is closed}
  estop_ok: {label: S2, meaning: the e-stop is released}

outputs:
  ram_lower: {label: Y1, meaning: lower the ram}
  trap_open: {label: Y2, meaning: open the trap}
  trap_close: {label: Y3, meaning: shut the trap, unguarded: Nothing is in its way.}
  power_on: {label: Y4, meaning: let air reach the valves}
  lamp_load: {label: H1, meaning: load a blank, lamp: true, follows: load.invited}

# Takt only watches these. A hard-wired circuit has to remove the energy.
safety: {estop: estop_ok, guard: guard_closed}
air: {pressure: air_ok, valve: power_on}

cylinders:
  ram:
    valve: monostable
    work: {verb: lower, coil: ram_lower, sensor: ram_down, travel: 0.5s}
    home: {verb: raise, sensor: ram_up, travel: 0.5s}
  trap:
    valve: bistable
    work: {verb: open, coil: trap_open, sensor: trap_opened, travel: 0.3s}
    home: {verb: shut, coil: trap_close, sensor: trap_shut, travel: 0.3s}

# Two sensors, so that one that sticks cannot bring the ram down on an empty nest.
terms:
  loaded: blank_present and not nest_empty
  empty: nest_empty and not blank_present

parts: [part]
load: {present: loaded, clear: empty}

interlocks:
  blank_in_nest: {outputs: ram_lower, permit: loaded and trap.at_home}
  ram_up: {outputs: trap_open, permit: ram.at_home}

alarms:
  nest_sensors:
    reaction: abort
    when: not loaded and not empty
    for: inputs.settle
    cause: B1 (blank_present) and B2 (nest_empty) disagree.
    remedy: Empty the nest and check both sensors, then Clear, Reset and Start.
  nest_not_empty:
    reaction: abort
    cause: The part has not fallen through the trap.
    remedy: Take it out, then Clear, Reset and Start.

# Homing drops whatever is in the nest.
home:
  - ram.raise
  - trap.open
  - {step: see nest empty, until: empty, timeout: 1s, alarm: nest_not_empty}
  - trap.shut

cycle:
  - record: start part
  - if: not dry
    then:
      - ram.lower
      - {step: press, dwell: recipe.dwell}
      - ram.raise
  - trap.open
  - {step: see part fall, until: empty, timeout: 1s, alarm: nest_not_empty}
  - trap.shut
  - record: good part

recipe:
  fields:
    dwell: {unit: s, min: 0.1s, max: 5s}
  cycle_time: 1s + ram.lower.travel + recipe.dwell + ram.raise.travel + trap.open.travel + trap.shut.travel
  shipped:
    KIND-part: {dwell: 0.3s}

maintenance:
  grease-ram: {action: Grease the ram's guides., every_days: 30}
