package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

// store stands for the MES's database, where the event's id would be a unique key, written in the
// same transaction as whatever the event changes.
type store struct {
	file *os.File
	ids  map[string]bool
}

var errNoEvent = errors.New("it is not one line of JSON with an id")

func openStore(path string) (*store, error) {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR|os.O_APPEND, 0o640)
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(file)
	if err != nil {
		return nil, err
	}
	// A line that a crash cut short was never acknowledged, so it comes again.
	whole, s := text[:bytes.LastIndexByte(text, '\n')+1], &store{file: file, ids: map[string]bool{}}
	for line := range bytes.Lines(whole) {
		id, err := idOf(line)
		if err != nil {
			return nil, fmt.Errorf("%s is not a file of events (%w): choose another with -file", path, err)
		}
		s.ids[id] = true
	}
	if len(whole) < len(text) && text[len(whole)] != '{' {
		return nil, fmt.Errorf("%s is not a file of events: choose another with -file", path)
	}
	return s, file.Truncate(int64(len(whole)))
}

func (s *store) keep(event []byte) error {
	id, err := idOf(event)
	if err != nil || bytes.ContainsRune(event, '\n') {
		return errNoEvent
	} else if s.ids[id] {
		return nil
	}
	if _, err := fmt.Fprintf(s.file, "%s\n", event); err != nil {
		return err
	}
	s.ids[id] = true
	return s.file.Sync()
}

func idOf(event []byte) (string, error) {
	var envelope struct{ ID string }
	if err := json.Unmarshal(event, &envelope); err != nil {
		return "", err
	} else if envelope.ID == "" {
		return "", errors.New("an event has no id")
	}
	return envelope.ID, nil
}
