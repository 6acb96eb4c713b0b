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
    funlen:
      lines: 70
      statements: -1
    misspell:
      ignore-rules: [mosquitto]
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        internal:
          files: ["**/internal/**", "!**/cmd/**", "!**/services/**"]
          deny:
            - pkg: github.com/taktworks/takt/services
              desc: internal/ imports no service
  exclusions:
    generated: strict
    rules:
      # A table of cases is long without being hard to follow.
      - path: _test\.go
        linters: [funlen]
formatters:
  enable: [gofmt]
run:
  allow-parallel-runners: true
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
