// Package archive owns the files that hold the oldest messages of the event log: gzip'd JSON lines, named by their
// stream sequences and their checksum. Moving messages into them is the journal's job.
package archive

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
)

// markKey is the Mark's key in the stream's metadata.
const markKey = "takt.archive"

// Mark says which part of a log is archived. The zero Mark is a log with no archive.
type Mark struct {
	// Through is the last stream sequence in the files, and Messages how many they hold. The two differ by what was lost before.
	Through  uint64 `json:"through"`
	Messages uint64 `json:"messages"`
	// Chain is a checksum of every file's name in order, and so of every file.
	Chain string `json:"chain"`
	// Folder is where the files were last seen.
	Folder Folder `json:"folder"`
}

// MarkIn returns the mark in a stream's metadata.
func MarkIn(metadata map[string]string) (m Mark, err error) {
	if text, marked := metadata[markKey]; marked && json.Unmarshal([]byte(text), &m) != nil {
		return Mark{}, Error{fmt.Errorf("%s in the event log's metadata is damaged: restore a backup with takt restore", markKey)}
	}
	return m, nil
}

// Into returns a stream's metadata with the mark in it.
func (m Mark) Into(metadata map[string]string) map[string]string {
	marked := map[string]string{}
	maps.Copy(marked, metadata)
	text, _ := json.Marshal(m) // Numbers and strings cannot fail.
	marked[markKey] = string(text)
	return marked
}

// With returns the mark after one more file, of that many messages.
func (m Mark) With(f File, messages uint64) Mark {
	m.Through, m.Messages = f.Last, m.Messages+messages
	m.Chain = fmt.Sprintf("%x", sha256.Sum256([]byte(m.Chain+f.Name())))
	return m
}

// Error means that something archived cannot be read, and will not be until a person has mended it.
type Error struct{ Cause error }

func (e Error) Error() string { return e.Cause.Error() }

func (e Error) Unwrap() error { return e.Cause }
