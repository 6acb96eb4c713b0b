package sparkplug

import (
	"encoding/json"
	"errors"
	"fmt"
)

// StateTopic returns the topic on which a host application says whether it is online.
func StateTopic(hostID string) string { return namespace + "/STATE/" + hostID }

// State is the body of a STATE message.
type State struct {
	Online bool
	// TimestampMS pairs a host's birth with its will.
	TimestampMS int64
}

// Encode returns the state as JSON.
func (s State) Encode() []byte {
	return fmt.Appendf(nil, `{"online":%t,"timestamp":%d}`, s.Online, s.TimestampMS)
}

// DecodeState reads a STATE message.
func DecodeState(data []byte) (State, error) {
	var body struct {
		Online    *bool `json:"online"`
		Timestamp int64 `json:"timestamp"`
	}
	if err := json.Unmarshal(data, &body); err != nil || body.Online == nil {
		return State{}, errors.New(`not a Sparkplug 3.0 STATE: send {"online":BOOLEAN,"timestamp":MILLISECONDS}`)
	}
	return State{Online: *body.Online, TimestampMS: body.Timestamp}, nil
}
