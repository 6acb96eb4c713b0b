version: v2
plugins:
  - local: tools/bin/protoc-gen-go
    out: .
    opt: module=github.com/taktworks/takt
  - local: tools/bin/protoc-gen-go-grpc
    out: .
    opt: module=github.com/taktworks/takt
  # Code with no reflection, for the messages between an input and an output.
  - local: tools/bin/protoc-gen-go-vtproto
    out: .
    opt: [module=github.com/taktworks/takt, features=marshal+unmarshal+size]
    types: [takt.v1.InputFrame, takt.v1.OutputFrame, takt.sparkplug.v1.Payload]
  - local: [go, run, ./internal/event/protoc-gen-asyncapi]
    out: docs/api
