version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - forbidigo
    - funlen
    - gocritic
    - intrange
    - makezero
    - misspell
    - modernize
    - nilerr
    - noctx
    - nolintlint
    - predeclared
    - revive
    - sloglint
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, (net.Listener).Close, (*google.golang.org/grpc.ClientConn).Close]
    forbidigo:
      forbid:
        - pattern: ^time\.Sleep$
          msg: wait on a condition, a timer or a context
        - pattern: ^time\.(Now|Since|Until|After|AfterFunc|Tick|NewTimer|NewTicker)$
          msg: the control core reads no clock
    funlen:
      lines: 70
      statements: -1
    misspell:
      ignore-rules: [mosquitto]
    nolintlint:
      require-explanation: true
      require-specific: true
    # These see direct imports. TestImportRules follows them through, and needs no entry for a new service.
    depguard:
      rules:
        internal:
          files: ["**/internal/**", "!**/cmd/**", "!**/services/**"]
          deny:
            - {pkg: github.com/taktworks/takt/services, desc: internal/ imports no service}
            - {pkg: github.com/taktworks/takt/catalog, desc: internal/ imports no service}
        production:
          files: ["**/services/**", "**/internal/unit/**", "**/internal/control/**", "!**/twin/**", "!**/*test/*", "!$test"]
          deny:
            - {pkg: github.com/taktworks/takt/internal/twin, desc: no service links a twin}
            - {pkg: github.com/taktworks/takt/internal/sim, desc: no service links a twin}
            - {pkg: github.com/taktworks/takt/catalog$, desc: no service links a twin}
            - {pkg: github.com/taktworks/takt/internal/broker, desc: no service links a broker}
            - {pkg: github.com/nats-io/nats-server, desc: no service links a broker}
        twins:
          files: ["**/twin/*.go", "!$test"]
          deny:
            - {pkg: github.com/taktworks/takt/internal/control, desc: a twin shares only signal names with its controller}
            - {pkg: github.com/taktworks/takt/internal/device, desc: a twin shares only signal names with its controller}
            - {pkg: github.com/taktworks/takt/internal/sequence, desc: a twin shares only signal names with its controller}
            - {pkg: github.com/taktworks/takt/internal/recipe, desc: a twin shares only signal names with its controller}
        core:
          files:
            - "**/internal/{alarm,carry,control,device,handover,motion,packml,recipe,sequence,serial,signal,watchdog}/*.go"
            - "**/services/{assembler,coiler,flanger,printer,punch,feeder/belt,feeder/bowl,feeder/chute,feeder/wire}/*.go"
            - "!$test"
          deny:
            - {pkg: net, desc: the control core is pure}
            - {pkg: os, desc: the control core is pure}
            - {pkg: sync, desc: the control core is pure}
            - {pkg: context, desc: the control core is pure}
            - {pkg: math/rand, desc: the control core is pure}
            - {pkg: crypto/rand, desc: the control core is pure}
            - {pkg: github.com/nats-io, desc: the control core is pure}
        hmi-is-a-client:
          files: ["**/services/hmi/**", "!$test"]
          deny:
            - {pkg: github.com/nats-io, desc: the web interface uses only the public API}
            - {pkg: github.com/taktworks/takt/internal/bus, desc: the web interface uses only the public API}
            - {pkg: github.com/taktworks/takt/internal/journal, desc: the web interface uses only the public API}
        assembler:
          files: ["**/services/assembler/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/assembler]
          deny: &others [{pkg: github.com/taktworks/takt/services, desc: no service imports another}]
        coiler:
          files: ["**/services/coiler/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/coiler]
          deny: *others
        edge:
          files: ["**/services/edge/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/edge]
          deny: *others
        feeder:
          files: ["**/services/feeder/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/feeder]
          deny: *others
        flanger:
          files: ["**/services/flanger/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/flanger]
          deny: *others
        gateway:
          files: ["**/services/gateway/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/gateway]
          deny: *others
        hmi:
          files: ["**/services/hmi/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/hmi]
          deny: *others
        line:
          files: ["**/services/line/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/line]
          deny: *others
        printer:
          files: ["**/services/printer/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/printer]
          deny: *others
        punch:
          files: ["**/services/punch/**", "!$test"]
          list-mode: lax
          allow: [github.com/taktworks/takt/services/punch]
          deny: *others
  exclusions:
    generated: strict
    rules:
      # A table of cases is long without being hard to follow.
      - path: _test\.go
        linters: [funlen]
      - text: the control core reads no clock
        path-except: ^(internal/(alarm|carry|control|device|handover|motion|packml|recipe|sequence|serial|signal|watchdog)|services/(assembler|coiler|flanger|printer|punch|feeder))/
formatters:
  enable: [gofmt]
run:
  allow-parallel-runners: true
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
