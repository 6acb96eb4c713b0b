package monitor

import (
	"time"

	"github.com/taktworks/takt/sdk/setting"
)

type settings struct {
	limits

	includesRejects bool
}

func readSettings(s *setting.Sheet) settings {
	// With no ideal cycle, the default is the least value.
	ideal, _ := s.Find("ideal_cycle")
	return settings{
		limits: limits{
			wrap:    uint64(s.Count("count.wrap", 1<<16, 100, 1<<32, "the value at which a count register becomes 0 again")),
			maxStep: uint64(s.Count("count.max_step", 10, 1, 10_000, "the most that a count register gains at once")),
			fastest: s.Time("count.fastest", setting.Duration(ideal.Value/2), 100*time.Millisecond, time.Hour,
				"the shortest time for one part that Takt believes; by default half of ideal_cycle"),
		},
		includesRejects: s.Count("count.includes_rejects", 0, 0, 1, "1 if the count of parts includes the rejects, and 0 if it has only good parts") == 1,
	}
}
