package page

import (
	"regexp"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// signalTag matches how a step names a signal, as in "B5 (rim_seated)".
var signalTag = regexp.MustCompile(`\b([A-Z][\w.]*) \((\w+)\)`)

// waitingFor puts what a step waits for in words: each signal by its meaning, with the tag on its wire.
func (v *view) waitingFor(unit string, s *taktv1.ActiveStep) string {
	if s.GetWaitingFor() == "" {
		return ""
	}
	awaited := v.lang.Text(phrase.Received(s.GetWaitingFor(), s.GetWaitingForKey()))
	return v.f("Waiting for: %s", signalTag.ReplaceAllStringFunc(awaited, func(tag string) string {
		parts := signalTag.FindStringSubmatch(tag)
		// "A rim at S1" is in words already.
		if english := s.GetWaitingFor(); strings.Contains(english, " at "+tag) || strings.Contains(english, " of "+tag) {
			return parts[1]
		}
		for _, signal := range v.feeds.Signals(unit).List {
			if signal.GetName() == parts[2] {
				return "“" + v.t(signal.GetMeaning()) + "” (" + parts[1] + ")"
			}
		}
		return tag
	}))
}
