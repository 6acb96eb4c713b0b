package packml_test

import (
	"encoding/csv"
	"os"
	"strconv"
	"strings"
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

type pair struct{ state, command string }

// standard reads the table of legal transitions.
func standard(t *testing.T) map[pair]packml.State {
	t.Helper()
	text, err := os.ReadFile("testdata/transitions.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	table := map[pair]packml.State{}
	for _, row := range rows[1:] {
		id, _ := strconv.Atoi(row[0])
		next, _ := strconv.Atoi(row[3])
		if got := packml.State(id).String(); got != row[1] {
			t.Errorf("state %d is %s, want %s", id, got, row[1])
		}
		table[pair{row[1], row[2]}] = packml.State(next)
	}
	return table
}

func TestEveryStateAndCommand(t *testing.T) {
	table := standard(t)
	legal, refused := 0, 0
	check := func(s packml.State, command string, got packml.State, err error) {
		want, ok := table[pair{s.String(), command}]
		if ok {
			legal++
			if got != want || err != nil {
				t.Errorf("%s in %s gives %s, %v; want %s", command, s, got, err, want)
			}
			return
		}
		refused++
		if got != s || err == nil {
			t.Errorf("%s in %s gives %s, %v; want a refusal", command, s, got, err)
		} else if why, remedy, _ := strings.Cut(err.Error(), ": "); !strings.Contains(why, s.String()) || remedy == "" {
			t.Errorf("%q does not name the state and a remedy", err)
		}
	}
	for s := packml.Clearing; s <= packml.Completed; s++ {
		next, err := s.Done()
		check(s, "StateComplete", next, err)
		for c := packml.Reset; c <= packml.Complete; c++ {
			next, err := s.After(c)
			check(s, c.String(), next, err)
		}
	}
	if legal != 49 || refused != 138 {
		t.Errorf("%d legal and %d refused; want 49 and 138", legal, refused)
	}
}

func TestRefusalsSayWhatToDo(t *testing.T) {
	for _, c := range []struct {
		state   packml.State
		command packml.Command
		want    string
	}{
		{packml.Aborted, packml.Start, "cannot Start in Aborted: Clear, then Reset"},
		{packml.Aborted, packml.Reset, "cannot Reset in Aborted: Clear"},
		{packml.Aborted, packml.Stop, "cannot Stop in Aborted: Clear"},
		{packml.Aborting, packml.Start, "cannot Start in Aborting: wait for Aborted, then Clear, then Reset"},
		{packml.Resetting, packml.Start, "cannot Start in Resetting: wait for Idle"},
		{packml.Held, packml.Start, "cannot Start in Held: Unhold"},
		{packml.Execute, packml.Start, "cannot Start in Execute: it is there already; there is nothing to do"},
		{packml.Execute, packml.Reset, "cannot Reset in Execute: Stop first"},
		{packml.Stopped, packml.Hold, "cannot Hold in Stopped: Reset, then Start"},
		{packml.Idle, packml.Clear, "cannot Clear in Idle: Clear is only for a unit that is Aborted; there is nothing to do"},
		{packml.Idle, 11, "11 is not a command: send one of [Start Stop Abort]"},
	} {
		if _, err := c.state.After(c.command); err == nil || err.Error() != c.want {
			t.Errorf("got %q\nwant %q", err, c.want)
		}
	}
}

func TestNumbersAreThoseOfTheAPI(t *testing.T) {
	same := func(prefix, ours, theirs string) {
		if prefix+strings.ToUpper(ours) != theirs {
			t.Errorf("%s has the number of %s", ours, theirs)
		}
	}
	for s := packml.Clearing; s <= packml.Completed; s++ {
		same("STATE_", s.String(), taktv1.State(s).String())
	}
	for c := packml.Reset; c <= packml.Complete; c++ {
		same("COMMAND_", c.String(), taktv1.Command(c).String())
	}
	for m := packml.Production; m <= packml.Manual; m++ {
		same("MODE_", m.String(), taktv1.Mode(m).String())
	}
}
