package phrase

import (
	"encoding/json"
	"strings"
	"unicode"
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

// Message returns the text's keys and arguments.
func (t Text) Message() Message {
	var row []Message
	for _, s := range t.segments() {
		row = append(row, s.messages()...)
	}
	if len(row) == 1 {
		return row[0]
	}
	return Message{Args: row}
}

// messages returns a segment's messages. The spaces around a constant, and a constant with no letters, become
// literals, so that they are not part of a key.
func (s segment) messages() (row []Message) {
	if s.key != "" {
		var m Message
		if json.Unmarshal([]byte(s.key), &m) != nil {
			m = Message{Literal: s.english}
		}
		return []Message{m}
	}
	if !strings.ContainsFunc(s.english, unicode.IsLetter) {
		return []Message{{Literal: s.english}}
	}
	key := strings.Trim(s.english, " ")
	before, after, _ := strings.Cut(s.english, key)
	if before != "" {
		row = append(row, Message{Literal: before})
	}
	row = append(row, Message{Key: key})
	if after != "" {
		row = append(row, Message{Literal: after})
	}
	return row
}
