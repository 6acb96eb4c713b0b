version: v2
plugins:
  - local: tools/bin/protoc-gen-go
    out: .
    opt: module=github.com/taktworks/takt
  - local: tools/bin/protoc-gen-go-grpc
    out: .
    opt: module=github.com/taktworks/takt
  - local: [go, run, ./internal/event/protoc-gen-asyncapi]
    out: docs/api
