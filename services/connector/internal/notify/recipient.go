package notify

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/time/rate"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/report/lang"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	// A recipient gets messageBurst messages at once, and then one each messageEvery.
	messageBurst, messageEvery = 6, 5 * time.Minute
	lookEvery                  = 500 * time.Millisecond
	firstRetry, longestRetry   = time.Second, 2 * time.Minute
)

// told has what one recipient has been told of, and has had no all-clear for.
type told map[key]*taktv1.Notice

func (t told) add(notices []*taktv1.Notice) {
	for _, n := range notices {
		if k := (key{n.GetTrouble(), n.GetSubject()}); n.GetOver() {
			delete(t, k)
		} else {
			t[k] = n
		}
	}
}

// recipient has its own goroutine, so that one whose server is slow delays no other.
type recipient struct {
	client.Env
	plant.Recipient

	now      *troubles
	log      *log
	messages *rate.Limiter
	told     told
	lastID   string
	// remembers is whether told has what the event log has.
	remembers bool
}

func newRecipient(env client.Env, to plant.Recipient, now *troubles, log *log) *recipient {
	return &recipient{Env: env, Recipient: to, now: now, log: log, messages: rate.NewLimiter(rate.Every(messageEvery), messageBurst), told: told{}}
}

func (r *recipient) report(err error) { r.Report("to "+r.Name, err) }

func (r *recipient) serve(ctx context.Context) error {
	send, err := newSender(r.Plant, r.Recipient)
	if err == nil {
		r.tell(ctx, send)
	}
	return err
}

func (r *recipient) tell(ctx context.Context, send sender) {
	for client.Pause(ctx, lookEvery) {
		if earlier, read := r.log.toldTo(r.Name); read && !r.remembers {
			maps.Copy(r.told, earlier.told)
			r.remembers, r.lastID = true, cmp.Or(r.lastID, earlier.lastID)
		}
		if notices := r.due(r.now.view(), time.Now()); len(notices) > 0 && r.messages.Allow() {
			r.deliver(ctx, send, notices)
		}
	}
}

// due returns the next message's notices: new troubles by their kind, then those that are over.
func (r *recipient) due(now view, at time.Time) (notices []*taktv1.Notice) {
	known := func(k key) bool { return r.remembers && now.known[k.kind] }
	for k, t := range now.open {
		if r.told[k] == nil && (k == lineDown || known(k)) && r.wants(t, at) {
			notices = append(notices, &taktv1.Notice{
				Trouble: t.kind, Subject: t.subject, Unit: t.unit, Since: t.since.UTC().Format(time.RFC3339), Text: oneLine(t.text.String()), TextKey: t.text.Key(),
			})
		}
	}
	var over []*taktv1.Notice
	for k, n := range r.told {
		if _, lasts := now.open[k]; !lasts && known(k) {
			over = append(over, proto.CloneOf(n))
			over[len(over)-1].Over = true
		}
	}
	for _, list := range [][]*taktv1.Notice{notices, over} {
		slices.SortFunc(list, func(a, b *taktv1.Notice) int {
			return cmp.Or(cmp.Compare(a.GetTrouble(), b.GetTrouble()), cmp.Compare(a.GetSince(), b.GetSince()), cmp.Compare(a.GetSubject(), b.GetSubject()))
		})
	}
	notices = append(notices, over...)
	return notices[:min(len(notices), request.MaxNotices)]
}

// wants reports whether a trouble has lasted as long as one of the recipient's rules says.
func (r *recipient) wants(t trouble, at time.Time) bool {
	machine := t.unit
	if u := r.Plant.Unit(t.unit); u != nil {
		machine = cmp.Or(u.Feeds, u.Name)
	}
	return !t.waiting && slices.ContainsFunc(r.Plant.Connectors.Notify.Rules, func(rule plant.Rule) bool {
		delay, tells := rule.Tell[r.Name]
		return tells && rule.Trouble == t.kind && (t.kind != alarm || t.priority >= rule.Priority) &&
			(rule.Machines == nil || t.key == lineDown || slices.Contains(rule.Machines, machine)) && r.hasLasted(t, delay, at)
	})
}

// hasLasted counts only working time for a machine that waits for people, since nobody is there in a break or at night.
func (r *recipient) hasLasted(t trouble, delay time.Duration, at time.Time) bool {
	if t.kind != starved && t.kind != idle {
		return at.Sub(t.since) >= delay
	}
	for piece := range r.Plant.Calendar.Slices(t.since, at) {
		if piece.Planned && !piece.Break {
			if delay -= piece.To.Sub(piece.From); delay <= 0 {
				return true
			}
		}
	}
	return false
}

// deliver tries the same message until it is taken, so that a receiver can tell a repeat by its id.
func (r *recipient) deliver(ctx context.Context, send sender, notices []*taktv1.Notice) {
	m := message{id: messageID(r.Plant.Site, r.Name, r.lastID, notices), notices: notices, lines: r.write(ctx, notices)}
	for pause := firstRetry; ; pause = min(2*pause, longestRetry) {
		err := send(ctx, m)
		if err == nil {
			r.told.add(notices)
			r.lastID = m.id
		}
		if err == nil || pause == firstRetry && ctx.Err() == nil {
			r.log.add(r.Name, m, err)
		}
		if r.report(err); err == nil || !client.Pause(ctx, pause) {
			return
		}
	}
}

// write words each notice in the recipient's language.
func (r *recipient) write(ctx context.Context, notices []*taktv1.Notice) (lines []string) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	for _, n := range notices {
		language := lang.Match(r.Language)
		if language != lang.English && r.Plant.Unit(n.GetUnit()) != nil {
			// If the unit does not answer, the words of its own kind stay in English.
			unit, _ := r.Units.DescribeUnit(ctx, &taktv1.DescribeUnitRequest{Unit: n.GetUnit()})
			language = language.With(unit)
		}
		since, _ := time.Parse(time.RFC3339, n.GetSince())
		lines = append(lines, oneLine(language.Text(event.NoticeText(n)))+" ["+since.In(r.Plant.Calendar.Zone()).Format("2006-01-02 15:04")+"]")
	}
	return lines
}

func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text)
}

// messageID is the same for the same news, also after a restart. The last message's id makes it another for trouble that has come back.
func messageID(site, recipient, lastID string, notices []*taktv1.Notice) string {
	sum := sha256.New()
	fmt.Fprintln(sum, site, recipient, lastID)
	for _, n := range notices {
		fmt.Fprintln(sum, n.GetTrouble(), n.GetSubject(), n.GetSince(), n.GetOver())
	}
	return fmt.Sprintf("msg_%x", sum.Sum(nil)[:16])
}
