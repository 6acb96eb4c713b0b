package line_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (l *replica) collect(req *taktv1.StreamEventsRequest) ([]string, error) {
	stream, err := l.StreamEvents(l.ctx, req)
	must.Do(l.t, err)
	var events []string
	for {
		res, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return events, nil
		} else if err != nil {
			return events, err
		}
		events = append(events, res.Json)
	}
}

func TestStreamEventsSendsWhatIsStoredAndEnds(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	r.startMachine("punch-1")
	l.add(order("a", "punch-2", "rim-15", 1))
	var stored []string
	must.Do(r.t, r.journal.Replay(r.ctx, "", 0, func(e journal.Entry) error {
		stored = append(stored, string(e.JSON))
		return nil
	}))
	if len(stored) != 2 || !strings.Contains(stored[1], `"sender":"127.0.0.1:`) {
		t.Fatalf("stored %v", stored)
	}
	for req, want := range map[*taktv1.StreamEventsRequest][]string{
		{}: stored, {After: 1}: stored[1:], {After: 2}: nil,
		{Unit: "punch-1"}: stored[:1], {Unit: "line"}: stored[1:], {Unit: "punch-2"}: nil,
	} {
		if got, err := l.collect(req); err != nil || !slices.Equal(got, want) {
			t.Errorf("%v: got %v, %v", req, got, err)
		}
	}
	_, err := l.collect(&taktv1.StreamEventsRequest{Unit: "*"})
	r.refused(err, codes.NotFound, "choose one of punch-1, punch-1-feeder, punch-2, line")
}

func TestStreamEventsFollowsUntilShutdown(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	l.add(order("a", "punch-1", "rim-15", 1))
	stream, err := l.StreamEvents(r.ctx, &taktv1.StreamEventsRequest{Follow: true})
	must.Do(r.t, err)
	expect := func(sequence uint64, words string) {
		t.Helper()
		if res, err := stream.Recv(); res.GetStreamSequence() != sequence || !strings.Contains(res.GetJson(), words) {
			t.Fatalf("got %v, %v; want %s at %d", res, err, words, sequence)
		}
	}
	expect(1, `"order_id":"a"`)
	l.add(order("b", "punch-1", "rim-15", 1))
	expect(2, `"order_id":"b"`)
	l.stop()
	_, err = stream.Recv()
	r.refused(err, codes.Unavailable, "shutting down")
}
