# A second punch by alias, and a third that moves one wire by merge.
version: 1
site: works
modules:
  - name: punch-1-io
  - name: punch-1-feeder-io
  - name: punch-2-io
  - name: punch-3-io
units:
  - name: punch-1
    kind: punch
    feeder: punch-1-feeder
    module: punch-1-io
    wiring: &punch
      punch_up: I8
      punch_stroke: Q7

  - name: punch-1-feeder
    kind: chute
    module: punch-1-feeder-io
    wiring:
      rim_queued: I1

  - name: punch-2
    kind: punch
    module: punch-2-io
    wiring: *punch

  - name: punch-3
    kind: punch
    module: punch-3-io
    wiring:
      <<: *punch
      punch_up: I15
