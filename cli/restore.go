package cli

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/cli/internal/up"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/backup"
)

type restoreCommand struct {
	busAddress

	File string `arg:"" help:"A file from takt backup."`
	// Data does not read TAKT_DATA, so that a restore still goes to NATS when that is set.
	Data    string `xor:"place,archive" placeholder:"DIR" help:"Restore to this data directory of takt up, new or stopped, and not to NATS. What it held is moved to a folder in it."`
	Replace string `xor:"place" placeholder:"FILE" help:"If NATS has a log already, save it to this new file and replace it."`
	Archive string `xor:"archive" type:"path" placeholder:"DIR" help:"Where to put the backup's archive files, if it has any. With --data, they go into that directory."`
}

type restoredJSON struct {
	logCopy

	LastSerials []string `json:"last_serials"`
	// ResumeAt is the number that later serials and epochs are above.
	ResumeAt uint64 `json:"resume_at"`
	// These are for --data alone.
	PlantFile string `json:"plant_file,omitempty"`
	Replaced  string `json:"replaced,omitempty"`
	Start     string `json:"start,omitempty"`
}

func (c *restoreCommand) Run(s *session) error {
	file, err := backup.Open(s.ctx, c.File, newProgress())
	if err != nil {
		return err
	}
	defer file.Close()
	var r up.Restored
	if c.Data == "" {
		r.Restored, err = c.toNATS(s, file)
	} else {
		r, err = up.Restore(s.ctx, c.Data, file)
	}
	if err != nil {
		return err
	}
	j := restoredJSON{
		logCopy: describeCopy(c.File, r.Contents), LastSerials: append([]string{}, r.LastSerials...), ResumeAt: r.Loss.GetResumeAt(),
		PlantFile: r.PlantFile, Replaced: r.Replaced,
	}
	if c.Data != "" {
		j.Start = upCommandLine(c.Data, r)
	}
	if s.JSON {
		return printJSON(s, j)
	}
	_, err = fmt.Fprintln(s.out, strings.Join(j.lines(), "\n"))
	return err
}

func (c *restoreCommand) toNATS(s *session, file *backup.File) (backup.Restored, error) {
	nc, err := c.connect(s)
	if errors.Is(err, nats.ErrNoServers) {
		return backup.Restored{}, fmt.Errorf("%w; for takt up, give --data DIR", err)
	} else if err != nil {
		return backup.Restored{}, err
	}
	defer nc.Close()
	if folder := archive.Folder(c.Archive); folder != "" {
		if err := file.RestoreArchive(s.ctx, folder, folder); err != nil {
			return backup.Restored{}, err
		}
	}
	return file.Restore(s.ctx, nc, c.Replace)
}

func (j restoredJSON) lines() []string {
	lines := []string{
		fmt.Sprintf("Restored %s. Whatever happened after that is not in the log.", j.logCopy),
		fmt.Sprintf("- The services record the gap as records.lost, and use no serial, order id or epoch again. Serials go on above %d.", j.ResumeAt),
		fmt.Sprintf("- Parts made since the backup have no record. The log knows up to %s.", cmp.Or(strings.Join(j.LastSerials, ", "), "no part at all")),
		"- Check takt order list before the machines are started: it lacks later orders, and will make again what was made since.",
	}
	for _, note := range j.Notes {
		lines = append(lines, "- "+note)
	}
	if j.Replaced != "" {
		lines = append(lines, "The earlier records are kept in "+j.Replaced)
	}
	if j.Start != "" {
		lines = append(lines, "Start the plant with:", "  "+j.Start)
	}
	return lines
}

// upCommandLine returns the command that starts a restored plant.
func upCommandLine(dir string, r up.Restored) string {
	line := "takt up --data " + shellWord(dir)
	if r.PlantFile != "" {
		line += " --plant " + shellWord(r.PlantFile)
	}
	if len(r.Wired) > 0 {
		line += " --wired " + shellWord(strings.Join(r.Wired, ","))
	}
	return line
}

var plainWord = regexp.MustCompile(`^[\w./,:@+-]+$`)

// shellWord quotes text for a POSIX shell, if it needs that.
func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
