package backup

import (
	"archive/zip"
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go"
)

// The line service's history holds nothing that the log does not, but takes far longer to rebuild than to copy.
// Only takt up offers it: on a cluster no restore could put it in place.
const (
	historySubject = "takt.backup.v1.history"
	// historyRequest keeps a stray message from starting a copy.
	historyRequest = "copy"
	historyEntry   = "history.s2"
	// historyEndEntry is empty, and is written only once the copy is whole.
	historyEndEntry = "history.end"
)

// archivedBytes is the size that an archived message is taken to have had.
const archivedBytes = 1 << 10

// maxHistoryBytes bounds a history by the size of its log.
func maxHistoryBytes(logBytes uint64) int64 { return 64<<20 + 8*int64(min(logBytes, 1<<56)) }

// OfferHistory sends each backup what write writes, one at a time, until the connection closes.
// It sends chunks as JetStream sends those of a snapshot.
func OfferHistory(nc *nats.Conn, write func(io.Writer) error) error {
	sub, err := nc.QueueSubscribe(historySubject, "takt-up", func(request *nats.Msg) {
		if request.Reply == "" || string(request.Data) != historyRequest {
			return
		}
		chunks := bufio.NewWriterSize(chunkWriter(nc, func(chunk []byte) error {
			_, err := nc.Request(request.Reply, chunk, answerTime)
			return err
		}), chunkBytes)
		packer := s2.NewWriter(chunks, s2.WriterConcurrency(1))
		end := new(nats.Msg)
		if err := errors.Join(write(packer), packer.Close(), chunks.Flush()); err != nil {
			end.Header = nats.Header{"Status": {"500"}, "Description": {err.Error()}}
		}
		// If this is lost, the backup goes on without the history.
		_ = request.RespondMsg(end)
	})
	if err != nil {
		return err
	}
	const waiting = 4
	return errors.Join(sub.SetPendingLimits(waiting, chunkBytes), nc.Flush())
}

// addHistory adds the history if takt up offers it. It only saves time, so a backup is made without it if need be.
func (s *saver) addHistory(ctx context.Context, archive *zip.Writer) error {
	// With credentials no identity may ask for it, and NATS would refuse by never answering.
	if s.js.Conn().TLSRequired() {
		return nil
	}
	err := s.copyHistory(ctx, archive)
	switch {
	case errors.Is(err, nats.ErrNoResponders):
		return nil
	case err != nil:
		s.notes = append(s.notes, fmt.Sprintf("The backup lacks the history, so the first start after a restore is slower (%v).", err))
		return nil
	}
	return add(archive, historyEndEntry, nil)
}

func (s *saver) copyHistory(ctx context.Context, archive *zip.Writer) error {
	nc := s.js.Conn()
	chunks, err := nc.SubscribeSync(nc.NewInbox())
	if err != nil {
		return err
	}
	defer func() { _ = chunks.Unsubscribe() }()
	if err := nc.PublishRequest(historySubject, chunks.Subject, []byte(historyRequest)); err != nil {
		return err
	}
	// Without a first chunk there is no entry.
	first, err := nextChunk(ctx, chunks)
	if err != nil {
		return err
	}
	entry, err := addStored(archive, historyEntry)
	if err != nil {
		return err
	}
	if _, err := entry.Write(first); err != nil {
		return err
	}
	return s.receive(ctx, chunks, entry, "Saving the history")
}

// WriteHistory writes the history's database, which the backup must have.
func (f *File) WriteHistory(ctx context.Context, w io.Writer) error {
	return f.unpackHistory(ctx, w, "Restoring the history")
}

func (f *File) unpackHistory(ctx context.Context, w io.Writer, task string) error {
	packed, err := f.open(ctx, historyEntry, task)
	if err != nil {
		return err
	}
	limit := maxHistoryBytes(f.log.State.Bytes + min(f.mark.Messages, 1<<40)*archivedBytes)
	size, err := io.Copy(w, io.LimitReader(s2.NewReader(packed), limit+1))
	if size > limit {
		return fmt.Errorf("%s unpacks to over %d bytes, which is too much for its log", historyEntry, limit)
	}
	return err
}
