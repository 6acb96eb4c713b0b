package mqtt

import (
	"testing"

	paho "github.com/eclipse/paho.mqtt.golang"
)

type arrival struct {
	paho.Message

	payload []byte
}

func (arrival) Topic() string     { return "t" }
func (arrival) Qos() byte         { return 0 }
func (arrival) Retained() bool    { return false }
func (a arrival) Payload() []byte { return a.payload }

func TestAFloodOfLargeMessagesIsBoundedAndLeavesRoomForSmallOnes(t *testing.T) {
	dropped, sent := 0, 0
	c := &Conn{received: make(chan Message, queueLength), dropped: func() { dropped++ }}
	payload := make([]byte, MaxPayloadBytes)
	// Falling sizes fill it the most.
	for size := len(payload); size > 8<<10; size -= 16 {
		c.receive(nil, arrival{payload: payload[:size]})
		sent++
	}
	c.receive(nil, arrival{payload: []byte("small")})
	close(c.received)
	held, queued, last := 0, 0, ""
	for m := range c.received {
		held += len(m.Payload)
		queued++
		last = string(m.Payload)
	}
	if held > 24<<20 || last != "small" || queued+dropped != sent+1 {
		t.Errorf("of %d messages, %d wait with %d bytes and %d were dropped; the last has %d bytes", sent+1, queued, held, dropped, len(last))
	}
}
