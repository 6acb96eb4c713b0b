package phrase_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/sdk/phrase"
)

type message = phrase.Message

func TestATextKeepsItsEnglishAndItsKeysThroughTheAPI(t *testing.T) {
	for _, c := range []struct {
		text    phrase.Text
		english string
		want    message
	}{
		{"Stop first", "Stop first", message{Key: "Stop first"}},
		{phrase.Literal("Stop"), "Stop", message{Literal: "Stop"}},
		{
			phrase.Sprintf("The %s is %.1f%% slow, says %.3q.", phrase.Noun("ram"), 7.25, "Rosa"), `The ram is 7.2% slow, says "Ros".`,
			message{Key: "The %s is %s%% slow, says %s.", Args: []message{{Key: "the ram"}, {Literal: "7.2"}, {Literal: `"Ros"`}}},
		},
		{
			phrase.Sprintf("%[2]d of %[1]s", "rims", 3), "3 of rims",
			message{Key: "%[2]s of %[1]s", Args: []message{{Literal: "rims"}, {Literal: "3"}}},
		},
		{
			phrase.Join([]string{"Clear", "Reset"}, ", then "), "Clear, then Reset",
			message{Args: []message{{Key: "Clear"}, {Args: []message{{Key: ", then"}, {Literal: " "}}}, {Key: "Reset"}}},
		},
		{
			phrase.Sprintf("lot %s", "a\x02b\x1fc\x03"), "lot a\uFFFDb\uFFFDc\uFFFD",
			message{Key: "lot %s", Args: []message{{Literal: "a\x02b\x1fc\x03"}}},
		},
		{phrase.Received("hello", "not JSON"), "hello", message{Literal: "hello"}},
	} {
		received := phrase.Received(c.text.String(), c.text.Key())
		if diff := cmp.Diff(c.want, received.Message()); fmt.Sprint(received) != c.english || diff != "" {
			t.Errorf("got %q, want %q\n%s", received, c.english, diff)
		}
	}
}

func TestAnErrorKeepsItsCauseAndItsKey(t *testing.T) {
	err := phrase.Errorf("cannot read it (%w)", io.EOF)
	if !errors.Is(err, io.EOF) || phrase.Of(err).Message().Key != "cannot read it (%s)" {
		t.Errorf("got %v, with the key %s", err, phrase.Of(err).Key())
	}
	if got := phrase.Of(fmt.Errorf("row 2: %w", err)); got != "row 2: cannot read it (EOF)" {
		t.Errorf("an error that wraps one with a key lost its own words: %q", got)
	}
}
