package page

import (
	"context"
	"fmt"
	"hash/fnv"
	"net/http"
	"net/url"
	"strconv"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/report"
	"github.com/taktworks/takt/internal/report/lang"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/assets"
	"github.com/taktworks/takt/services/hmi/internal/feed"
)

const (
	languageCookie = "takt-language"
	// sender is who the records name where nobody signs in.
	sender = "web interface"
)

// view is one page as one person sees it. Once the page is built, it is only read.
type view struct {
	*server
	wording

	// ctx makes calls in the person's name.
	ctx      context.Context
	api      *feed.Client
	w        http.ResponseWriter
	request  *http.Request
	url      *url.URL
	who      access.Identity
	admitted bool
	// site is nil until the line service has answered.
	site *taktv1.GetPlantResponse
	zone *time.Location

	// following is set when the page is built for its socket, which needs only the regions.
	following bool
	regions   []region
}

func (s *server) newView(w http.ResponseWriter, r *http.Request, page *url.URL) *view {
	v := &view{server: s, ctx: r.Context(), api: &s.feeds.API, w: w, request: r, url: page, zone: time.UTC}
	v.lang = lang.Match(s.auth.Cookie(r, languageCookie), r.Header.Get("Accept-Language"))
	v.who, v.admitted = s.auth.Who(r)
	if v.admitted {
		v.site = s.feeds.Plant().Site
		v.zone = report.Zone(v.site.GetTimeZone())
	}
	if s.auth.Locked() {
		v.ctx = rpc.InNameOf(v.ctx, v.who)
	}
	return v
}

// edition changes with whatever an open page has to be loaded again for: the program, the plant or the person.
func edition(who access.Identity, admitted bool, site *taktv1.GetPlantResponse) string {
	sum := fnv.New64a()
	fmt.Fprintln(sum, assets.Version(), who, admitted, site.GetSite(), site.GetTimeZone())
	for _, c := range site.GetCells() {
		fmt.Fprintln(sum, c.GetMachine(), c.GetKind(), c.GetFeeder())
	}
	return strconv.FormatUint(sum.Sum64(), 36)
}

// f translates a format, and not its arguments.
func (v *view) f(format string, args ...any) string {
	return v.lang.Text(phrase.Sprintf(format, args...))
}

func (v *view) text(english string) g.Node { return g.Text(v.t(english)) }

func (v *view) query(key string) string { return v.url.Query().Get(key) }

func (v *view) status(unit string) *taktv1.UnitStatus { return v.feeds.Plant().Unit(unit) }

func (v *view) machines() []string {
	return each(v.site.GetCells(), (*taktv1.Cell).GetMachine)
}

// units lists each machine, and then its feeder.
func (v *view) units() (names []string) {
	for _, c := range v.site.GetCells() {
		names = append(names, c.GetMachine())
		if c.GetFeeder() != "" {
			names = append(names, c.GetFeeder())
		}
	}
	return names
}

// forbidden says why the person may not call a method, or nothing. The server that is called checks again.
func (v *view) forbidden(method string) string {
	if rule, _ := access.RuleFor(method); v.auth.Locked() && rule.Check(v.who, method) != nil {
		return v.f("This needs the role %s. Sign in as somebody who has it.", v.t(string(rule.Roles[0])))
	}
	return ""
}

// refresh is how often a region is rendered.
type refresh int

const (
	// onChange is for a region that reads only the feeds.
	onChange refresh = iota
	// eachFrame is for one that shows signals.
	eachFrame
	// eachSecond is for one that makes calls.
	eachSecond
)

type region struct {
	id      string
	refresh refresh
	draw    func(context.Context) g.Node
}

// live returns a part of the page that its socket keeps current. Regions do not nest, and hold no field to type in.
func (v *view) live(id string, rate refresh, draw func() g.Node) g.Node {
	return v.add(region{id, rate, func(context.Context) g.Node { return draw() }})
}

// polled is live for a region that makes calls.
func (v *view) polled(id string, draw func(context.Context) (g.Node, error)) g.Node {
	return v.add(region{id, eachSecond, func(ctx context.Context) g.Node { return v.orTrouble(draw(ctx)) }})
}

func (v *view) add(r region) g.Node {
	v.regions = append(v.regions, r)
	if v.following {
		return nil
	}
	return h.Div(h.ID(r.id), h.Class("live"), r.draw(v.ctx))
}

// still returns a part of the page that makes calls, and is rendered only when the page is loaded.
func (v *view) still(draw func() (g.Node, error)) g.Node {
	if v.following {
		return nil
	}
	return v.orTrouble(draw())
}

func (v *view) orTrouble(n g.Node, err error) g.Node {
	if err != nil {
		return trouble(v.explain(err))
	}
	return n
}

func each[T, U any](items []T, convert func(T) U) []U {
	all := make([]U, len(items))
	for i, item := range items {
		all[i] = convert(item)
	}
	return all
}
