package bus

import (
	"github.com/nats-io/nats.go"
)

// Stray reports whether a message on a literal subscription came from NATS itself, and not from an
// identity that may publish there. NATS checks neither a request's reply subject nor a consumer's deliver
// subject, so any user of JetStream can have these sent anywhere. Every subscriber must drop them.
func Stray(m *nats.Msg) bool {
	// A stored event keeps its own subject, a status or an acknowledgement is empty, and an API's answer
	// is JSON. No protobuf message without groups begins with a brace.
	return m.Subject != m.Sub.Subject || len(m.Data) == 0 || m.Data[0] == '{'
}
