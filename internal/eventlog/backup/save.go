package backup

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/report/progress"
)

// saver fills one backup.
type saver struct {
	js       jetstream.JetStream
	log      jetstream.Stream
	progress *progress.Printer
	notes    []string
	// mark is the archive as the backup began. Its files are in folder, if that is set, and unread is why they are not saved.
	mark   archive.Mark
	folder archive.Folder
	unread error
}

// Save writes the log as it is at one moment to a new file. The plant may be running.
// It reads archived events from folder or, if that is empty, from where takt archive put them.
func Save(ctx context.Context, nc *nats.Conn, path string, folder archive.Folder, printer *progress.Printer) (Contents, error) {
	js, log, err := present(ctx, nc)
	if err != nil {
		return Contents{}, err
	} else if log == nil {
		return Contents{}, errors.New("this NATS has no event log: correct --nats")
	}
	s := saver{js: js, log: log, progress: printer, folder: folder}
	if s.mark, err = archive.MarkIn(log.CachedInfo().Config.Metadata); err != nil {
		return Contents{}, err
	}
	contents, err := create(ctx, path, printer, func(zipped *zip.Writer) error {
		// The log comes last, so that nothing else in the backup is later than its end.
		for _, step := range []func(context.Context, *zip.Writer) error{s.addArchived, s.addPlant, s.addConsumers, s.addHistory, s.addUnits} {
			if err := step(ctx, zipped); err != nil {
				return err
			}
		}
		if err := s.addStream(ctx, zipped, logPart); err != nil {
			return err
		}
		return s.checkMark(ctx)
	})
	contents.UnreadArchive = s.unread
	contents.Notes = append(contents.Notes, s.notes...)
	return contents, err
}

func (s *saver) addPlant(ctx context.Context, zipped *zip.Writer) error {
	file, err := lastPlantFile(ctx, s.js.Conn(), s.log)
	if err != nil {
		s.notes = append(s.notes, fmt.Sprintf("The backup has no plant file (%v): keep a copy of yours with it.", err))
		return nil
	}
	return add(zipped, plantEntry, file)
}

func (s *saver) addConsumers(ctx context.Context, zipped *zip.Writer) error {
	durable, missing, err := listConsumers(ctx, s.js.Conn())
	if err != nil {
		return fmt.Errorf("cannot list the log's consumers (%w): %s", err, checkBus)
	}
	if len(missing) > 0 {
		s.notes = append(s.notes, fmt.Sprintf("The backup lacks the consumers %s, which do not answer: back up again once every bus node is up.",
			strings.Join(missing, ", ")))
	}
	return addJSON(zipped, consumersEntry, durable)
}

// addUnits adds the units' snapshots. They only save time, so a backup is made without them if need be.
func (s *saver) addUnits(ctx context.Context, zipped *zip.Writer) error {
	bucket, err := lookUp(ctx, s.js, unitsPart.stream)
	if bucket != nil {
		err = s.addStream(ctx, zipped, unitsPart)
	}
	if err != nil {
		s.notes = append(s.notes, fmt.Sprintf("The backup lacks the units' snapshots, so the first start after a restore is slower (%v).", err))
	}
	return nil
}

// addStream adds a stream's description last: without that, a reader ignores its snapshot.
func (s *saver) addStream(ctx context.Context, zipped *zip.Writer, p part) error {
	entry, err := addStored(zipped, p.snapshot)
	if err != nil {
		return err
	}
	described, err := s.snapshot(ctx, p.stream, entry)
	if err != nil {
		return err
	}
	return addJSON(zipped, p.description, described)
}

func (s *saver) snapshot(ctx context.Context, stream string, w io.Writer) (description, error) {
	nc := s.js.Conn()
	chunks, err := nc.SubscribeSync(nc.NewInbox())
	if err != nil {
		return description{}, err
	}
	defer func() { _ = chunks.Unsubscribe() }()
	request, err := json.Marshal(struct {
		DeliverSubject string `json:"deliver_subject"`
		NoConsumers    bool   `json:"no_consumers"`
		ChunkSize      int    `json:"chunk_size"`
		// A small window leaves room on the bus for I/O frames.
		WindowSize int `json:"window_size"`
	}{chunks.Subject, true, chunkBytes, 4 * chunkBytes})
	if err != nil {
		return description{}, err
	}
	described, err := ask[description](ctx, nc, snapshotSubject+stream, request, answerTime)
	if err != nil {
		return description{}, fmt.Errorf("cannot begin the backup (%w): %s", err, checkBus)
	}
	return described, s.receive(ctx, chunks, w, fmt.Sprintf("Saving %d events", described.State.Msgs))
}

// receive writes chunks until the last.
func (s *saver) receive(ctx context.Context, chunks *nats.Subscription, w io.Writer, task string) error {
	for saved := int64(0); ; {
		chunk, err := nextChunk(ctx, chunks)
		if err != nil {
			return fmt.Errorf("the backup was cut short (%w): run it again", err)
		}
		if len(chunk) == 0 {
			return nil
		}
		if _, err := w.Write(chunk); err != nil {
			return unwritten(err)
		}
		// The size of the whole is not known until it is compressed.
		saved += int64(len(chunk))
		s.progress.Report(fmt.Sprintf("%s, %d MB so far", task, saved/1e6), 0, 0)
	}
}

// nextChunk returns an empty chunk at the end.
func nextChunk(ctx context.Context, chunks *nats.Subscription) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	m, err := chunks.NextMsgWithContext(ctx)
	if err != nil {
		return nil, err
	}
	if status := m.Header.Get("Status"); status != "" && status != "204" {
		return nil, fmt.Errorf("the sender says %s %s", status, m.Header.Get("Description"))
	}
	// The last piece and the end need no acknowledgement.
	if m.Reply == "" {
		return m.Data, nil
	}
	return m.Data, m.Respond(nil)
}
