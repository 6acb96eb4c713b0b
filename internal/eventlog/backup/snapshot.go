package backup

import (
	"archive/tar"
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats-server/v2/server/archive"
	"github.com/nats-io/nats.go/jetstream"
)

// A JetStream snapshot is an archive, compressed with S2, of the stream's state, its consumers, its messages and an empty entry.
const (
	stateEntry     = "state.json"
	consumerPrefix = "consumers/"
	// maxHoles bounds the sequences that have no message, since NATS keeps a list of them in memory.
	maxHoles = 100_000_000
	// blockBytes is small because NATS gives a restore up if it takes 5 s to store one block, and may wait for the disk at each event.
	blockBytes = 64 << 10
)

// survey is what a snapshot was found to hold.
type survey struct {
	messages uint64
	// largest is the size of the largest message.
	largest int64
	// consumers are the durable ones.
	consumers []consumer
	// tar is set for the snapshot of an older NATS, which holds the server's own files and goes back as it is.
	tar bool
}

// surveySnapshot reads a snapshot to its end, and checks it against the state that came with it.
func surveySnapshot(compressed io.Reader, want jetstream.StreamState) (found survey, err error) {
	r := bufio.NewReader(s2.NewReader(compressed))
	magic, err := r.Peek(len(archive.MagicBytes))
	switch {
	case err != nil:
		return found, err
	case string(magic) == archive.MagicBytes:
		found, err = surveyArchive(archive.NewReader(r), want)
	default:
		found, err = survey{messages: want.Msgs, tar: true}, checkTar(tar.NewReader(r))
	}
	if err != nil {
		return found, err
	}
	// The zip archive's checksum is compared only at the entry's end.
	_, err = readBounded(r, maxJSONBytes)
	return found, err
}

func surveyArchive(r *archive.Reader, want jetstream.StreamState) (found survey, err error) {
	state, consumers, err := readHead(r)
	if err != nil {
		return found, err
	}
	switch {
	case state.Msgs != want.Msgs || state.LastSeq != want.LastSeq:
		return found, errors.New("it is not the snapshot that is described")
	case state.LastSeq > math.MaxInt64 || state.FirstSeq > state.LastSeq+1 || state.FirstSeq == 0 && state.LastSeq > 0:
		return found, fmt.Errorf("its sequences run from %d to %d", state.FirstSeq, state.LastSeq)
	}
	found.consumers = consumers
	last, room := max(state.FirstSeq, 1)-1, state.Bytes
	for {
		message, err := r.Next()
		if err != nil {
			return found, fmt.Errorf("it breaks off after message %d: %w", last, err)
		}
		if *message == (archive.Header{}) {
			break
		}
		size := uint64(message.HeaderSize + message.PayloadSize)
		switch {
		case message.Sequence <= last || message.Sequence > state.LastSeq:
			return found, fmt.Errorf("message %d is out of order", message.Sequence)
		case size > room || found.messages == state.Msgs:
			return found, errors.New("it holds more than it says")
		}
		last = message.Sequence
		room -= size
		found.messages++
		found.largest = max(found.largest, int64(size))
	}
	if holes := state.LastSeq + 1 - max(state.FirstSeq, 1) - found.messages; holes > maxHoles {
		return found, fmt.Errorf("%d of its sequences have no message, and the limit is %d", holes, maxHoles)
	}
	return found, nil
}

// readHead reads what comes before the messages, and returns the state and the durable consumers.
func readHead(r *archive.Reader) (state jetstream.StreamState, durable []consumer, err error) {
	room := int64(maxJSONBytes)
	if err := readEntry(r, &room, &state); err != nil {
		return state, nil, err
	}
	// A consumer lists its unacknowledged messages, so together they may be longer than one description.
	room = 16 * maxJSONBytes
	for range state.Consumers {
		var c consumer
		if err := readEntry(r, &room, &c); err != nil {
			return state, nil, err
		}
		if c.Config.Durable != "" {
			durable = append(durable, c)
		}
		if len(durable) > maxConsumers {
			return state, nil, errTooManyConsumers
		}
	}
	return state, durable, nil
}

// readEntry decodes the next entry, and takes its size from room.
func readEntry[T any](r *archive.Reader, room *int64, into *T) error {
	entry, err := r.Next()
	if err != nil {
		return err
	}
	text, err := readBounded(r, min(*room, maxJSONBytes))
	if err == nil {
		err = json.Unmarshal(text, into)
	}
	if err != nil {
		return fmt.Errorf("%.80q: %w", entry.Name, err)
	}
	*room -= int64(len(text))
	return nil
}

func checkTar(r *tar.Reader) error {
	for files := 0; ; files++ {
		file, err := r.Next()
		switch {
		case errors.Is(err, io.EOF) && files > 0:
			return nil
		case err != nil:
			return fmt.Errorf("it is no snapshot of JetStream: %w", err)
		case !isLocal(file.Name) || file.Typeflag != tar.TypeReg:
			return fmt.Errorf("it has an entry named %.80q", file.Name)
		}
	}
}

// rewrite copies a snapshot that has been surveyed, with other consumers in place of its own.
// Only in this way can the backup identity make an MES's consumer.
func rewrite(to io.Writer, compressed io.Reader, consumers []consumer) error {
	r := archive.NewReader(s2.NewReader(compressed))
	state, _, err := readHead(r)
	if err != nil {
		return err
	}
	packer := s2.NewWriter(to, s2.WriterConcurrency(1), s2.WriterBlockSize(blockBytes))
	w := archive.NewWriter(packer)
	state.Consumers = len(consumers)
	if err := writeEntry(w, stateEntry, state); err != nil {
		return err
	}
	for _, c := range consumers {
		if err := writeEntry(w, consumerPrefix+c.Config.Durable, c.within(state.LastSeq)); err != nil {
			return err
		}
	}
	buffer := make([]byte, chunkBytes)
	for {
		message, err := r.Next()
		if err != nil {
			return err
		}
		if err := w.WriteHeader(message); err != nil {
			return err
		}
		if *message == (archive.Header{}) {
			return packer.Close()
		}
		if _, err := io.CopyBuffer(w, r, buffer); err != nil {
			return err
		}
	}
}

func writeEntry[T any](w *archive.Writer, name string, value T) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if err := w.WriteHeader(&archive.Header{Name: name, PayloadSize: int64(len(text))}); err != nil {
		return err
	}
	_, err = w.Write(text)
	return err
}
