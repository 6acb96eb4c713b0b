package archive_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/testkit/must"
)

// write adds a file with a message for each text.
func write(t *testing.T, folder archive.Folder, mark *archive.Mark, texts ...string) (f archive.File, messages []archive.Message) {
	t.Helper()
	f, err := folder.Write(t.Context(), mark.Through+1, func(add func(archive.Message) error) (err error) {
		for i, text := range texts {
			messages = append(messages, archive.Message{Sequence: mark.Through + 1 + uint64(i), Stored: time.Unix(0, 1), Subject: "a.b", Data: []byte(text)})
			err = errors.Join(err, add(messages[i]))
		}
		return err
	})
	must.Do(t, err)
	*mark = mark.With(f, uint64(len(texts)))
	return f, messages
}

func TestEveryMessageComesBackByteForByte(t *testing.T) {
	folder := archive.Folder(t.TempDir())
	f, want := write(t, folder, new(archive.Mark), `{"a":"\u00e9<é>","n":1.0}`, "", "null", "{\n}", ` {}`, `{} `, `{"a":1,"a":2}`, `{},"x":{}`, "\xff\x00",
		`{"a":`+strings.Repeat("[", 9999)+strings.Repeat("]", 9999)+"}", strings.Repeat("x", 1<<20))
	var got []archive.Message
	must.Do(t, folder.Read(t.Context(), f, func(m archive.Message) error {
		got = append(got, m)
		return nil
	}))
	if diff := cmp.Diff(want, got, cmp.Comparer(bytes.Equal)); diff != "" {
		t.Error(diff)
	}
}

func TestAFileIsGzippedJSONLines(t *testing.T) {
	folder := archive.Folder(t.TempDir())
	f, _ := write(t, folder, new(archive.Mark), `{"id":"a"}`, "junk")
	packed, err := os.ReadFile(folder.Path(f))
	must.Do(t, err)
	r, err := gzip.NewReader(bytes.NewReader(packed))
	must.Do(t, err)
	got, err := io.ReadAll(r)
	const want = `{"stream_sequence":1,"stored":"1970-01-01T00:00:00.000000001Z","subject":"a.b","event":{"id":"a"}}
{"stream_sequence":2,"stored":"1970-01-01T00:00:00.000000001Z","subject":"a.b","base64":"anVuaw=="}
`
	if string(got) != want || err != nil {
		t.Errorf("the file holds %s (%v)", got, err)
	}
}

func TestMessagesOutOfOrderLeaveNoFile(t *testing.T) {
	folder := archive.Folder(t.TempDir())
	_, err := folder.Write(t.Context(), 1, func(add func(archive.Message) error) error {
		return errors.Join(add(archive.Message{Sequence: 2}), add(archive.Message{Sequence: 2}))
	})
	must.Refuse(t, err, "do not read back")
	if left, _ := os.ReadDir(string(folder)); len(left) > 0 {
		t.Errorf("the folder has %v", left)
	}
}

func TestCheckNamesWhatIsWrong(t *testing.T) {
	other := func(t *testing.T, folder archive.Folder) { write(t, folder, &archive.Mark{Through: 2}, "x", "y") }
	for name, c := range map[string]struct {
		harm func(t *testing.T, folder archive.Folder, paths []string) error
		want string
	}{
		"no folder":      {func(_ *testing.T, f archive.Folder, _ []string) error { return os.RemoveAll(string(f)) }, "000000000001-*.jsonl.gz is missing, and with it events 1 to 6"},
		"no middle file": {func(_ *testing.T, _ archive.Folder, p []string) error { return os.Remove(p[1]) }, "000000000003-*.jsonl.gz is missing, and with it events 3 to 4"},
		"no last file":   {func(_ *testing.T, _ archive.Folder, p []string) error { return os.Remove(p[2]) }, "events 5 to 6"},
		"a cut file":     {func(_ *testing.T, _ archive.Folder, p []string) error { return os.Truncate(p[1], 30) }, ".jsonl.gz cannot be read (its SHA-256"},
		"another log's file beside its own": {func(t *testing.T, f archive.Folder, _ []string) error {
			other(t, f)
			return nil
		}, "overlaps"},
		"another log's file in place of its own": {func(t *testing.T, f archive.Folder, p []string) error {
			other(t, f)
			return os.Remove(p[1])
		}, "are not this log's archive"},
	} {
		t.Run(name, func(t *testing.T) {
			folder, mark, paths := archive.Folder(t.TempDir()), archive.Mark{}, []string{}
			for range 3 {
				f, _ := write(t, folder, &mark, "a", "b")
				paths = append(paths, folder.Path(f))
			}
			must.Do(t, folder.Check(t.Context(), mark))
			must.Do(t, c.harm(t, folder, paths))
			must.Refuse(t, folder.Check(t.Context(), mark), c.want)
		})
	}
}

func TestPackedFilesComeBackWholeOrNotAtAll(t *testing.T) {
	folder, mark := archive.Folder(t.TempDir()), archive.Mark{}
	write(t, folder, &mark, "a")
	write(t, folder, &mark, "b")
	var packed bytes.Buffer
	must.Do(t, folder.Pack(&packed, mark))
	into := archive.Folder(filepath.Join(t.TempDir(), "new"))
	must.Do(t, into.Unpack(bytes.NewReader(packed.Bytes()), mark))
	unpacked, _, err := into.Files(mark)
	must.Do(t, err)
	before, err := os.Stat(into.Path(unpacked[0]))
	must.Do(t, errors.Join(err, os.WriteFile(into.Path(unpacked[1]), []byte("damaged"), 0o600), into.Unpack(bytes.NewReader(packed.Bytes()), mark)))
	if after, err := os.Stat(into.Path(unpacked[0])); err != nil || !os.SameFile(before, after) {
		t.Errorf("a sound file was replaced (%v)", err)
	}
	must.Do(t, into.Check(t.Context(), mark))

	must.Refuse(t, archive.CheckPacked(bytes.NewReader(packed.Bytes()[:1024]), mark), "break off after message 1")
	packed.Bytes()[bytes.Index(packed.Bytes(), []byte("\x1f\x8b"))+12]++
	must.Refuse(t, archive.CheckPacked(&packed, mark), "SHA-256")
}

func TestOneProcessWritesAtATime(t *testing.T) {
	folder := archive.Folder(t.TempDir())
	unlock, err := folder.Lock()
	must.Do(t, err)
	defer unlock()
	_, err = folder.Lock()
	must.Refuse(t, err, "another takt is writing")
}
