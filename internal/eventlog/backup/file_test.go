//go:build long

package backup

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats-server/v2/server/archive"
)

const (
	twoEvents    = `{"messages":2,"bytes":100,"first_seq":1,"last_seq":2}`
	withConsumer = `{"messages":2,"bytes":100,"first_seq":1,"last_seq":2,"consumer_count":1}`
)

// entry is a file in an archive. A message of a snapshot also has a sequence.
type entry struct {
	name, content string
	sequence      uint64
}

var (
	firstMessage  = entry{name: "takt.events.v1.demo.punch-1.x", content: "{}", sequence: 1}
	secondMessage = entry{name: "takt.events.v1.demo.punch-1.x", content: "{}", sequence: 2}
	endOfSnapshot = entry{}
)

func orPanic(err error) {
	if err != nil {
		panic(err)
	}
}

func zipOf(entries ...entry) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, e := range entries {
		file, err := w.Create(e.name)
		orPanic(err)
		_, err = io.WriteString(file, e.content)
		orPanic(err)
	}
	orPanic(w.Close())
	return out.Bytes()
}

// snapshotOf returns a snapshot before it is compressed.
func snapshotOf(state string, entries ...entry) string {
	var out strings.Builder
	w := archive.NewWriter(&out)
	for _, e := range append([]entry{{name: stateEntry, content: state}}, entries...) {
		orPanic(w.WriteHeader(&archive.Header{Name: e.name, Sequence: e.sequence, PayloadSize: int64(len(e.content))}))
		_, err := io.WriteString(w, e.content)
		orPanic(err)
	}
	return out.String()
}

func tarOf(name string) string {
	var out strings.Builder
	w := tar.NewWriter(&out)
	orPanic(errors.Join(w.WriteHeader(&tar.Header{Name: name, Typeflag: tar.TypeReg}), w.Close()))
	return out.String()
}

func pack(text string) string {
	var packed strings.Builder
	w := s2.NewWriter(&packed, s2.WriterConcurrency(1), s2.WriterBlockSize(blockBytes))
	_, err := io.WriteString(w, text)
	orPanic(errors.Join(err, w.Close()))
	return packed.String()
}

func backupOf(state, snapshot string, more ...entry) []byte {
	described := entry{name: logPart.description, content: `{"config":{"name":"TAKT_EVENTS"},"state":` + state + `}`}
	return zipOf(append(more, described, entry{name: logPart.snapshot, content: pack(snapshot)})...)
}

func openBytes(t *testing.T, data []byte) (*File, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "given.zip")
	orPanic(os.WriteFile(path, data, 0o600))
	f, err := Open(t.Context(), path, nil)
	if err == nil {
		t.Cleanup(f.Close)
	} else if !strings.Contains(err.Error(), "given.zip is damaged") {
		t.Errorf("the refusal does not name the file: %v", err)
	}
	return f, err
}

func released(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("../../../test/compat/testdata/v0.1.0/backup.zip")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestABadBackupIsRefusedByName(t *testing.T) {
	whole := snapshotOf(twoEvents, firstMessage, secondMessage, endOfSnapshot)
	flipped := released(t)
	flipped[len(flipped)/2] ^= 1
	var crowd []entry
	for i := range 10_000 {
		crowd = append(crowd, entry{name: fmt.Sprint(i)})
	}
	const gap = `{"messages":2,"bytes":100,"first_seq":1,"last_seq":1000000000000}`
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"empty":           {nil, "not a valid zip"},
		"text":            {[]byte("version: 1\n"), "not a valid zip"},
		"cut":             {released(t)[:30_000], "not a valid zip"},
		"flipped":         {flipped, "snapshot.s2"},
		"another zip":     {zipOf(entry{name: "a.txt"}), "stream.json"},
		"another stream":  {zipOf(entry{name: "stream.json", content: `{"config":{"name":"OTHER"}}`}), `the stream "OTHER"`},
		"long manifest":   {zipOf(entry{name: "stream.json", content: "{}" + strings.Repeat(" ", 2<<20)}), "stream.json: it is over 1024 KiB"},
		"bomb":            {backupOf(twoEvents, whole, entry{name: "plant.yaml", content: strings.Repeat("a", 8<<20)}), `"plant.yaml" unpacks to 8388608 bytes`},
		"many entries":    {backupOf(twoEvents, whole, crowd...), "list of entries is over"},
		"path":            {backupOf(twoEvents, whole, entry{name: "../plant.yaml"}), `an entry named "../plant.yaml"`},
		"entry twice":     {backupOf(twoEvents, whole, entry{name: "stream.json"}), `an entry named "stream.json"`},
		"path in a tar":   {backupOf(twoEvents, tarOf("../../x")), `an entry named "../../x"`},
		"no snapshot":     {backupOf(twoEvents, strings.Repeat("x", 600)), "no snapshot of JetStream"},
		"no end":          {backupOf(twoEvents, snapshotOf(twoEvents, firstMessage)), "breaks off after message 1"},
		"out of order":    {backupOf(twoEvents, snapshotOf(twoEvents, secondMessage, firstMessage, endOfSnapshot)), "message 1 is out of order"},
		"other state":     {backupOf(`{"messages":9}`, whole), "not the snapshot that is described"},
		"long message":    {backupOf(twoEvents, snapshotOf(twoEvents, entry{"x", strings.Repeat("a", 1000), 1})), "holds more than it says"},
		"long state":      {backupOf(twoEvents, snapshotOf(twoEvents+strings.Repeat(" ", 2<<20))), `"state.json": it is over`},
		"vast gap":        {backupOf(gap, snapshotOf(gap, firstMessage, secondMessage, endOfSnapshot)), "sequences have no message"},
		"vast history":    {backupOf(twoEvents, whole, entry{name: historyEndEntry}, entry{name: historyEntry, content: pack(string(make([]byte, 65<<20)))}), "too much for its log"},
		"consumer's path": {backupOf(twoEvents, whole, entry{name: consumersEntry, content: `[{"config":{"durable_name":"../x"}}]`}), `a consumer named "../x"`},
		"many consumers":  {backupOf(twoEvents, whole, entry{name: consumersEntry, content: "[{}" + strings.Repeat(",{}", 300_000) + "]"}), "over 1000 durable consumers"},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := openBytes(t, c.data); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
	if _, err := Open(t.Context(), filepath.Join(t.TempDir(), "missing"), nil); err == nil || !strings.Contains(err.Error(), "correct its name") {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestEventsThatNATSCouldNotReadAreNoted(t *testing.T) {
	f, err := openBytes(t, backupOf(twoEvents, snapshotOf(twoEvents, secondMessage, endOfSnapshot)))
	if err != nil {
		t.Fatal(err)
	}
	if want := "NATS counted 2 events, but could read only 1 of them."; f.Events != 1 || strings.Join(f.Notes, "") != want {
		t.Errorf("%d events and %q, want 1 and %q", f.Events, f.Notes, want)
	}
}

// wantRestorable wants a backup that opens to give NATS the same events, and no consumer beyond them.
func wantRestorable(t *testing.T, data []byte) {
	f, err := openBytes(t, data)
	if err != nil || f.log.tar {
		return
	}
	var sent bytes.Buffer
	snapshot, err := f.open(t.Context(), logPart.snapshot, "")
	if err := cmp.Or(err, rewrite(&sent, snapshot, f.log.consumers)); err != nil {
		t.Fatalf("it opens, but cannot be sent: %v", err)
	}
	found, err := surveySnapshot(&sent, f.log.State)
	if err != nil || found.messages != f.Events || len(found.consumers) != len(f.log.consumers) {
		t.Fatalf("%+v is sent (%v), of %+v", found, err, f.log.survey)
	}
	for _, c := range found.consumers {
		if max(c.State.Delivered.Stream, c.State.AckFloor.Stream) > f.log.State.LastSeq {
			t.Errorf("%+v points past %d", c, f.log.State.LastSeq)
		}
	}
}

func FuzzBackup(f *testing.F) {
	whole := snapshotOf(twoEvents, firstMessage, secondMessage, endOfSnapshot)
	f.Add(released(f))
	f.Add(backupOf(twoEvents, whole))
	f.Add(backupOf(twoEvents, whole, entry{name: plantEntry, content: "site: demo\n"}, entry{name: consumersEntry, content: `[{"config":{"durable_name":"mes"}}]`}))
	f.Fuzz(wantRestorable)
}

// FuzzSnapshot reaches what is behind the archive's checksums.
func FuzzSnapshot(f *testing.F) {
	mes := entry{name: "consumers/mes", content: `{"config":{"durable_name":"mes"},"state":{"delivered":{"stream_seq":9},"ack_floor":{"stream_seq":9}}}`}
	f.Add(twoEvents, snapshotOf(twoEvents, firstMessage, secondMessage, endOfSnapshot))
	f.Add(withConsumer, snapshotOf(withConsumer, mes, firstMessage, secondMessage, endOfSnapshot))
	f.Add(twoEvents, snapshotOf(twoEvents, firstMessage, secondMessage, endOfSnapshot)+"more")
	f.Add(twoEvents, tarOf("msgs/1.blk"))
	f.Fuzz(func(t *testing.T, state, snapshot string) { wantRestorable(t, backupOf(state, snapshot)) })
}
