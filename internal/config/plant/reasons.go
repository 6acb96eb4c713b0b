package plant

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/yamlfile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	maxReasons     = 200
	maxReasonBytes = 64
)

// Reason is one that an operator can give for a stop.
type Reason struct {
	Name     string
	CountsAs taktv1.Activity
}

// DowntimeReasons returns the plant file's reasons, or the usual ones if it has none.
func (p *Plant) DowntimeReasons() []Reason {
	if p.Reasons != nil {
		return p.Reasons
	}
	return []Reason{
		{"breakdown", taktv1.Activity_ACTIVITY_FAULT},
		{"no-material", taktv1.Activity_ACTIVITY_STARVED},
		{"no-room", taktv1.Activity_ACTIVITY_BLOCKED},
		{"changeover", taktv1.Activity_ACTIVITY_SETUP},
		{"adjustment", taktv1.Activity_ACTIVITY_SETUP},
		{"cleaning", taktv1.Activity_ACTIVITY_SETUP},
		{"quality-check", taktv1.Activity_ACTIVITY_STOPPED},
		{"no-operator", taktv1.Activity_ACTIVITY_STOPPED},
		{"other", taktv1.Activity_ACTIVITY_STOPPED},
		{"break", taktv1.Activity_ACTIVITY_PLANNED},
		{"planned-maintenance", taktv1.Activity_ACTIVITY_PLANNED},
		{"no-demand", taktv1.Activity_ACTIVITY_PLANNED},
	}
}

func readReasons(v yamlfile.Value) (reasons []Reason) {
	entries, _ := v.List()
	if len(entries) > maxReasons {
		v.Refuse(fmt.Sprintf("there are %d downtime reasons", len(entries)), fmt.Sprintf("keep at most %d", maxReasons))
		return nil
	}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "counts_as")
		nameValue, asValue := keys.Required("name", "break"), keys.Required("counts_as", "planned")
		name, named := nameValue.Text()
		as, classed := asValue.Text()
		r := Reason{strings.TrimSpace(name), taktv1.Activity(taktv1.Activity_value["ACTIVITY_"+strings.ToUpper(as)])}
		if classed && r.CountsAs <= taktv1.Activity_ACTIVITY_RUNNING {
			asValue.Refuse("a stop cannot count as "+yamlfile.Quote(as), "use fault, starved, blocked, setup, stopped, idle or planned")
		}
		switch {
		case !named:
		case r.Name == "" || len(r.Name) > maxReasonBytes || strings.ContainsFunc(r.Name, func(c rune) bool { return !unicode.IsGraphic(c) }):
			nameValue.Refuse(yamlfile.Quote(name)+" cannot be a reason", fmt.Sprintf("use 1 to %d bytes of printable text", maxReasonBytes))
		case slices.ContainsFunc(reasons, func(other Reason) bool { return strings.EqualFold(other.Name, r.Name) }):
			nameValue.Refuse("the reason "+yamlfile.Quote(name)+" is there twice", "take one out")
		}
		reasons = append(reasons, r)
	}
	return reasons
}
