package mapped

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf8"
)

const null = "null"

// document is a payload, opened only along the paths that are asked for. Each object or array is opened once.
type document struct {
	raw      json.RawMessage
	children map[string]*document
	opened   bool
}

func newDocument(payload []byte) *document {
	// Some modules end a payload with a zero byte, or begin it with a byte-order mark.
	return &document{raw: bytes.Trim(payload, "\ufeff\x00 \t\r\n")}
}

// at returns the value at a path as a word: a string without its quotes, and anything else as it is written.
func (d *document) at(path string) (word string, found bool) {
	if path == "" {
		return "", false
	}
	if path != "." {
		for key := range strings.SplitSeq(path, ".") {
			d = d.child(key)
			if d == nil {
				return "", false
			}
		}
	}
	if !bytes.HasPrefix(d.raw, []byte(`"`)) || json.Unmarshal(d.raw, &word) != nil {
		word = string(d.raw)
	}
	// A value that is not valid UTF-8 counts as not found.
	return word, len(d.raw) > 0 && utf8.ValidString(word)
}

func (d *document) child(key string) *document {
	if !d.opened {
		d.opened, d.children = true, map[string]*document{}
		var members map[string]json.RawMessage
		var items []json.RawMessage
		if json.Unmarshal(d.raw, &members) == nil {
			for name, raw := range members {
				d.children[name] = &document{raw: raw}
			}
		} else if json.Unmarshal(d.raw, &items) == nil {
			for i, raw := range items {
				d.children[strconv.Itoa(i)] = &document{raw: raw}
			}
		}
	}
	return d.children[key]
}
