package cli

import (
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/backup"
	"github.com/taktworks/takt/internal/report/progress"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/bus"
)

type busAddress struct {
	NATS string `name:"nats" env:"TAKT_NATS" default:"nats://127.0.0.1:7402" placeholder:"URL" help:"The NATS server, or several with commas between (default ${default})."`
}

func (b busAddress) connect(s *session) (*nats.Conn, error) {
	credentials, err := s.credentials()
	if err != nil {
		return nil, err
	}
	// Check the role here, because NATS refuses any other role by never answering.
	if credentials != nil && credentials.Identity().Role != access.Backup {
		return nil, fmt.Errorf("%s may not back up or restore, nor archive: give --credentials the folder of backup", credentials.Identity())
	}
	return bus.Connect(b.NATS, broker.RestoreClient, slog.New(slog.DiscardHandler), bus.As(credentials)...)
}

// newProgress returns what shows long work, on stderr so that JSON output stays whole.
func newProgress() *progress.Printer { return progress.NewPrinter(os.Stderr, 3*time.Second) }

// logCopy describes a backup.
type logCopy struct {
	File       string    `json:"file"`
	Events     uint64    `json:"events"`
	Archived   uint64    `json:"archived"`
	LastEvent  time.Time `json:"last_event"`
	HasPlant   bool      `json:"has_plant"`
	HasHistory bool      `json:"has_history"`
	Notes      []string  `json:"notes"`
}

func describeCopy(file string, c backup.Contents) logCopy {
	return logCopy{
		File: file, Events: c.Events, Archived: c.Archived, LastEvent: c.LastEvent,
		HasPlant: c.Plant != nil, HasHistory: c.HasHistory, Notes: append([]string{}, c.Notes...),
	}
}

func (c logCopy) String() string {
	if c.Events == 0 {
		return "an empty log"
	}
	return fmt.Sprintf("%d events, up to %s", c.Events, c.LastEvent.Local().Format(time.DateTime))
}

type backupCommand struct {
	busAddress
	archiveFolder

	File string `arg:"" help:"A new file, or a folder in which to make one named by the time."`
	Keep uint   `placeholder:"N" help:"In a folder, then delete all but the N latest backups that are named by the time (default: delete none)."`
}

// datedBackup is the name of a backup in a folder.
const datedBackup = "takt-20060102T150405Z.zip"

// prune deletes a folder's oldest backups. It never deletes the one just made, whatever the clock has said.
func prune(made string, keep uint) error {
	entries, err := os.ReadDir(filepath.Dir(made))
	others := slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		_, undated := time.Parse(datedBackup, e.Name())
		return undated != nil || !e.Type().IsRegular() || e.Name() == filepath.Base(made)
	})
	for ; err == nil && uint(len(others)) >= keep; others = others[1:] {
		err = os.Remove(filepath.Join(filepath.Dir(made), others[0].Name()))
	}
	if err != nil {
		return fmt.Errorf("%s is saved, but the older backups cannot be deleted (%w): check the folder's permissions", made, err)
	}
	return nil
}

func (c *backupCommand) Run(s *session) error {
	if info, err := os.Stat(c.File); err == nil && info.IsDir() {
		c.File = filepath.Join(c.File, time.Now().UTC().Format(datedBackup))
	} else if c.Keep > 0 {
		return fmt.Errorf("--keep is for a folder, and %s is none: make it, or leave out --keep", c.File)
	}
	nc, err := c.connect(s)
	if err != nil {
		return err
	}
	defer nc.Close()
	contents, err := backup.Save(s.ctx, nc, c.File, archive.Folder(c.Archive), newProgress())
	if err != nil {
		return err
	} else if contents.UnreadArchive != nil {
		// The older backups stay, since one of them may have the file.
		return fmt.Errorf("%s is saved, but without the archived events, because %w", c.File, contents.UnreadArchive)
	}
	if c.Keep > 0 {
		if err := prune(c.File, c.Keep); err != nil {
			return err
		}
	}
	saved := describeCopy(c.File, contents)
	if s.JSON {
		return printJSON(s, saved)
	}
	holds := saved.String()
	if saved.HasPlant {
		holds += ", and the plant file"
	}
	_, err = fmt.Fprintln(s.out, strings.Join(append([]string{fmt.Sprintf("%s holds %s.", c.File, holds)}, saved.Notes...), "\n"))
	return err
}
