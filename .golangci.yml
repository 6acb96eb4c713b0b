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
        - pattern: ^logic\.Detected$
          msg: a machine's conditions say what they test
    funlen:
      lines: 70
      statements: -1
    misspell:
      ignore-rules: [mosquitto]
    nolintlint:
      require-explanation: true
      require-specific: true
    # test/layers_test.go holds the rules between packages, since it also follows indirect imports.
    depguard:
      rules:
        core:
          files:
            - "**/sdk/**"
            - "!**/sdk/{sim,twin}/**"
            - "**/services/{assembler,coiler,flanger,monitor,printer,punch,feeder/*}/*.go"
            - "!$test"
          deny:
            - {pkg: net, desc: the control core is pure}
            - {pkg: os, desc: the control core is pure}
            - {pkg: sync, desc: the control core is pure}
            - {pkg: context, desc: the control core is pure}
            - {pkg: math/rand, desc: the control core is pure}
            - {pkg: crypto/rand, desc: the control core is pure}
  exclusions:
    generated: strict
    rules:
      # A table of cases is long without being hard to follow.
      - path: _test\.go
        linters: [funlen]
      - text: the control core reads no clock
        path-except: ^(sdk|services/(assembler|coiler|flanger|monitor|printer|punch|feeder))/
      - text: a machine's conditions say what they test
        path: ^sdk/
formatters:
  enable: [gofmt]
run:
  build-tags: [long, pods]
  allow-parallel-runners: true
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
