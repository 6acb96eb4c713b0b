package phrase

import (
	"encoding/json"
	"strings"
)

// Message is a Text as a translator needs it. It has either a Key or a Literal, or else it is its Args in a row.
type Message struct {
	// Key is an English format whose verbs are all %s, one for each of Args. With no Args it is plain English.
	Key     string    `json:"key,omitempty"`
	Args    []Message `json:"args,omitempty"`
	Literal string    `json:"literal,omitempty"`
}

// segment is a constant, which has no key, or one message from Sprintf.
type segment struct{ english, key string }

func (t Text) segments() (all []segment) {
	for rest := string(t); rest != ""; {
		constant, composed, found := strings.Cut(rest, begin)
		if constant != "" {
			all = append(all, segment{english: constant})
		}
		if !found {
			break
		}
		composed, rest, _ = strings.Cut(composed, end)
		english, key, _ := strings.Cut(composed, middle)
		all = append(all, segment{english, key})
	}
	return all
}

// Message returns the text's keys and arguments. A key that cannot be read leaves the English.
func (t Text) Message() Message {
	var m Message
	if json.Unmarshal([]byte(t.encode()), &m) != nil {
		return Message{Literal: t.String()}
	}
	return m
}
