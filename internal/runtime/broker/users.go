package broker

import (
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// RestoreClient is the connection name that may delete a protected stream.
// Any client can take this name: the protection is against a stray message, not against an attacker.
const RestoreClient = "takt-backup"

// connectTime is how long a client may take to introduce itself. The default of 2 s is too short for a busy computer.
const connectTime = 30 * time.Second

// mqttUser admits every MQTT client, and keeps it from the subjects by which NATS manages its sessions.
type mqttUser struct{}

func (mqttUser) Check(c server.ClientAuthentication) bool {
	deny(c, []string{"$JS.>", "$MQTT.>", "$SYS.>"})
	return true
}

// busUser admits every NATS client, and keeps it from these subjects.
type busUser []string

// protect denies the subjects that remove a stream's messages. NATS obeys even an empty message on them.
func protect(streams []string) (denied busUser) {
	for _, stream := range streams {
		for _, verb := range []string{"DELETE", "PURGE", "MSG.DELETE"} {
			denied = append(denied, "$JS.API.STREAM."+verb+"."+stream)
		}
	}
	return denied
}

func (denied busUser) Check(c server.ClientAuthentication) bool {
	if c.GetOpts().Name != RestoreClient {
		deny(c, denied)
	}
	return true
}

func deny(c server.ClientAuthentication, subjects []string) {
	c.RegisterUser(&server.User{Permissions: &server.Permissions{Publish: &server.SubjectPermission{Deny: subjects}}})
}
