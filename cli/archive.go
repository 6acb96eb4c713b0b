package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
)

// archiveFolder is the flag of a command that reads archived events.
type archiveFolder struct {
	Archive string `env:"TAKT_ARCHIVE" placeholder:"DIR" help:"The folder of the archived events, if there are any (default: where takt archive put them)."`
}

type archiveCommand struct {
	busAddress

	Folder    string        `arg:"" help:"The folder of the archive. Give the same one each time."`
	OlderThan time.Duration `required:"" placeholder:"TIME" help:"Move the events that were stored longer ago than this, such as 2160h for 90 days."`
}

type archivedJSON struct {
	Folder string `json:"folder"`
	// Added is how many of the Events this run has moved.
	Added   uint64 `json:"added"`
	Events  uint64 `json:"events"`
	Through uint64 `json:"through"`
	HeldBy  string `json:"held_by"`
}

func (c *archiveCommand) Run(s *session) error {
	if c.OlderThan <= 0 {
		return errors.New("--older-than must be more than 0: give a time such as 2160h")
	}
	nc, err := c.connect(s)
	if err != nil {
		return err
	}
	defer nc.Close()
	done, err := journal.Archive(s.ctx, nc, journal.Archiving{
		Folder: archive.Folder(c.Folder), Before: time.Now().Add(-c.OlderThan), FileMessages: journal.FileMessages, Progress: newProgress(),
	})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, archivedJSON{Folder: c.Folder, Added: done.Added, Events: done.Messages, Through: done.Through, HeldBy: done.HeldBy})
	}
	text := fmt.Sprintf("Archived %d events. %s holds %d in all, and every file is verified.", done.Added, c.Folder, done.Messages)
	if done.HeldBy != "" {
		text += fmt.Sprintf("\nOther old events stay in the stream until the consumer %q has read them. If it is no longer used, delete it.", done.HeldBy)
	}
	_, err = fmt.Fprintln(s.out, text)
	return err
}
