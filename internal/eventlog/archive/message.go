package archive

import (
	"bytes"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// Message is a message of the stream, whether or not it is an event.
type Message struct {
	Sequence uint64
	Stored   time.Time
	Subject  string
	Data     []byte
}

// line is a message in a file. Its data is in Event if that keeps every byte, as it does for Takt's events, and otherwise in Base64.
type line struct {
	Sequence uint64         `json:"stream_sequence"`
	Stored   time.Time      `json:"stored"`
	Subject  string         `json:"subject"`
	Base64   []byte         `json:"base64,omitzero"`
	Event    jsontext.Value `json:"event,omitzero"`
}

func (m Message) marshal() ([]byte, error) {
	l := line{Sequence: m.Sequence, Stored: m.Stored.UTC(), Subject: m.Subject, Event: m.Data}
	text, err := json.Marshal(&l, jsontext.PreserveRawStrings(true))
	if err != nil || !bytes.HasPrefix(m.Data, []byte("{")) || !bytes.HasSuffix(text[:len(text)-1], m.Data) {
		l.Base64, l.Event = m.Data, nil
		text, err = json.Marshal(&l)
	}
	return append(text, '\n'), err
}

func unmarshal(text []byte) (Message, error) {
	var l line
	err := json.Unmarshal(text, &l)
	m := Message{Sequence: l.Sequence, Stored: l.Stored, Subject: l.Subject, Data: l.Event}
	if l.Event == nil {
		m.Data = l.Base64
	}
	return m, err
}
