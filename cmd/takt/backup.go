package main

import (
	"cmp"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/backup"
	"github.com/taktworks/takt/internal/bus"
)

type busAddress struct {
	NATS string `name:"nats" env:"TAKT_NATS" default:"nats://127.0.0.1:7402" placeholder:"URL" help:"The NATS server, or several with commas between (default ${default})."`
}

func (b busAddress) connect(s *session) (*nats.Conn, error) {
	credentials, err := s.credentials()
	if err != nil {
		return nil, err
	}
	// NATS would refuse any other by never answering.
	if credentials != nil && credentials.Identity().Role != access.Backup {
		return nil, fmt.Errorf("%s may not back up or restore: give --credentials the folder of backup", credentials.Identity())
	}
	return bus.Connect(b.NATS, "takt-backup", slog.New(slog.DiscardHandler), credentials.NATSOptions()...)
}

// logCopy describes a backup.
type logCopy struct {
	File      string    `json:"file"`
	Events    uint64    `json:"events"`
	LastEvent time.Time `json:"last_event"`
}

func describeCopy(file string, stream backup.Stream) logCopy {
	return logCopy{File: file, Events: stream.State.Msgs, LastEvent: stream.State.LastTime}
}

func (c logCopy) String() string {
	if c.Events == 0 {
		return "an empty log"
	}
	return fmt.Sprintf("%d events, up to %s", c.Events, c.LastEvent.Local().Format(time.DateTime))
}

type backupCommand struct {
	busAddress

	File string `arg:"" help:"A new file, or a folder in which to make one named by the time."`
}

func (c *backupCommand) Run(s *session) error {
	if info, err := os.Stat(c.File); err == nil && info.IsDir() {
		c.File = filepath.Join(c.File, time.Now().UTC().Format("takt-20060102T150405Z.zip"))
	}
	nc, err := c.connect(s)
	if err != nil {
		return err
	}
	defer nc.Close()
	stream, err := backup.Save(s.ctx, nc, c.File)
	if err != nil {
		return err
	}
	saved := describeCopy(c.File, stream)
	if s.JSON {
		return printJSON(s, saved)
	}
	_, err = fmt.Fprintf(s.out, "%s holds %s.\n", c.File, saved)
	return err
}

type restoreCommand struct {
	busAddress

	File    string `arg:"" help:"A file from takt backup."`
	Replace string `placeholder:"FILE" help:"If NATS has a log already, save it to this new file and replace it."`
}

const afterRestore = `Whatever happened after that is not in the log. Before the machines are started:
- Restart every edge module, or it refuses its controller's older epoch.
- Check takt order list: it lacks later orders, and will make again what was made since.
`

func (c *restoreCommand) Run(s *session) error {
	file, err := backup.Open(c.File)
	if err != nil {
		return err
	}
	defer file.Close()
	nc, err := c.connect(s)
	if err != nil {
		return err
	}
	defer nc.Close()
	if err := file.Restore(s.ctx, nc, c.Replace); err != nil {
		return err
	}
	serials, err := backup.LastSerials(s.ctx, nc)
	if err != nil {
		return fmt.Errorf("the log is restored, but its last serials cannot be read (%w): find them with takt events", err)
	}
	restored := describeCopy(c.File, file.Stream)
	if s.JSON {
		return printJSON(s, struct {
			logCopy

			LastSerials []string `json:"last_serials"`
		}{restored, append([]string{}, serials...)})
	}
	last := cmp.Or(strings.Join(serials, ", "), "no part at all")
	_, err = fmt.Fprintf(s.out, "Restored %s.\n%s- Set later parts apart: their serials will be used again. The log knows up to %s.\n", restored, afterRestore, last)
	return err
}
