version: v2
plugins:
  - local: tools/bin/protoc-gen-go
    out: .
    opt:
      - module=github.com/taktworks/takt
      - Mtakt/sparkplug/v1/payload.proto=github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb
  - local: tools/bin/protoc-gen-go-grpc
    out: .
    opt: module=github.com/taktworks/takt
  # Code with no reflection, for the messages between an input and an output.
  # It does not check UTF-8, so it is not for a message whose text can reach a record.
  - local: tools/bin/protoc-gen-go-vtproto
    out: .
    opt:
      - module=github.com/taktworks/takt
      - features=marshal+unmarshal+unmarshal_unsafe+size+pool
      - pool=github.com/taktworks/takt/proto/takt/v1.InputFrame
      - pool=github.com/taktworks/takt/proto/takt/v1.OutputFrame
    types: [takt.v1.InputFrame, takt.v1.OutputFrame]
  - local: tools/bin/protoc-gen-go-vtproto
    out: .
    opt:
      - module=github.com/taktworks/takt
      - features=marshal+unmarshal+size
      - Mtakt/sparkplug/v1/payload.proto=github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb
    types: [takt.sparkplug.v1.Payload]
  - local: tools/bin/protoc-gen-grpc-gateway
    out: services/hmi/internal/api/routes
    strategy: all
    opt:
      - module=github.com/taktworks/takt/proto/takt/v1
      - grpc_api_configuration=proto/takt/v1/http.yaml
      - standalone=true
      - omit_package_doc=true
  - local: [go, run, ./internal/eventlog/protoc-gen-schemas]
    out: .
    strategy: all
