package page

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/report/lang"
	"github.com/taktworks/takt/services/hmi/internal/assets"
	"github.com/taktworks/takt/services/hmi/internal/chart"
)

// tab is a link to a page beside this one.
type tab struct {
	english, href string
}

var menu = []struct {
	tab

	icon icon
}{
	{tab{"Plant", "/"}, plantIcon},
	{tab{"Orders", "/orders"}, ordersIcon},
	{tab{"Alarms", "/alarms"}, bellIcon},
	{tab{"Lots", "/lots"}, lotsIcon},
	{tab{"Quality", "/quality"}, qualityIcon},
	{tab{"Recipes", "/recipes"}, recipesIcon},
	{tab{"Trace", "/trace"}, searchIcon},
	{tab{"Maintenance", "/maintenance"}, wrenchIcon},
	{tab{"Reports", "/reports"}, reportsIcon},
}

func (v *view) document(sc screen, token string) g.Node {
	state := "connecting"
	if !v.admitted {
		state = "outside"
	}
	return h.Doctype(h.HTML(h.Lang(v.lang.Tag()),
		h.Head(
			h.Meta(h.Charset("utf-8")), h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.TitleEl(g.Text(sc.title+" · Takt")),
			h.Link(h.Rel("icon"), h.Href(assets.Path("icon.svg"))),
			g.Map([]string{"frame.css", "parts.css", "screens.css", "graphics.css", "steps.css", "print.css"}, func(name string) g.Node {
				return h.Link(h.Rel("stylesheet"), h.Href(assets.Path(name)))
			}),
			h.Script(h.Type("module"), h.Src(assets.Path("main.js")))),
		h.Body(h.Data("link", state), h.Data("token", token), h.Data("edition", edition(v.who, v.admitted, v.site)),
			h.Data("beat", strconv.FormatInt(time.Now().UnixMilli(), 10)),
			h.Data("unanswered", v.t("There was no answer, so it may or may not have been done. Look, then try again.")),
			g.If(v.admitted, v.menu()),
			v.header(sc),
			g.Iff(sc.tabs != nil, func() g.Node { return h.Nav(h.ID("tabs"), h.Aria("label", sc.title), sc.lead, v.tabs(sc.tabs)) }),
			// A keyboard can scroll only what can have the focus.
			h.Main(scrolls, sc.body),
			g.If(sc.foot != nil, h.Footer(sc.foot)),
			h.Div(h.ID("lost"), h.Role("alert"), unpluggedIcon.draw(),
				h.Span(h.Class("no-socket"), v.text("No connection. These values are old. Connecting again…")),
				h.Span(h.Class("no-line"), v.text("The line service does not answer. Connecting again…"))),
			h.Button(h.ID("toast"), h.Type("button"), h.Aria("live", "polite"), h.Hidden("")),
			h.NoScript(v.text("This interface needs JavaScript. Switch it on, and load the page again.")),
			chart.Patterns())))
}

func current(is bool) g.Node { return g.If(is, h.Aria("current", "page")) }

func (v *view) menu() g.Node {
	section, _, _ := strings.Cut(strings.TrimPrefix(v.url.Path, "/"), "/")
	if section == "unit" {
		section = ""
	}
	var links g.Group
	for _, item := range menu {
		links = append(links, h.A(h.Href(item.href), current(item.href == "/"+section), item.icon.draw(), h.Span(v.text(item.english))))
	}
	return h.Nav(h.ID("menu"), h.Aria("label", v.t("Menu")), links)
}

func (v *view) header(sc screen) g.Node {
	all := lang.All()
	next := all[(slices.Index(all, v.lang)+1)%len(all)].Tag()
	switched := url.URL{Path: "/", RawQuery: "lang=" + next}
	if screens[v.url.Path] != nil {
		switched = *v.url
		query := switched.Query()
		query.Set("lang", next)
		switched.RawQuery = query.Encode()
	}
	return h.Header(
		h.H1(g.Text(sc.title)),
		g.Iff(v.site != nil, func() g.Node { return v.live("banner", onChange, v.banner) }),
		g.If(v.admitted && v.auth.Locked(), h.A(h.Class("corner"), h.Href("/account"), personIcon.draw(), h.Span(g.Text(v.who.Name)))),
		h.A(h.Class("corner"), h.ID("language"), h.Href(switched.RequestURI()), h.Lang(next), g.Text(strings.ToUpper(next))))
}

// underTab gives the tab of each page that has none of its own.
var underTab = map[string]string{
	"/alarms/shelve": "/alarms", "/maintenance/task": "/maintenance", "/reports/chart": "/reports/quality",
	"/maintenance/relearn": "/maintenance/strokes", "/reports/void": "/reports/samples", "/quality/decide": "/quality",
	"/quality/hold": "/quality/holds", "/quality/add-hold": "/quality/holds", "/quality/label": "/quality/boxes",
}

func (v *view) tabs(tabs []tab) g.Node {
	here := cmp.Or(underTab[v.url.Path], v.url.Path)
	links := func() g.Node {
		return g.Map(tabs, func(t tab) g.Node {
			path, _, _ := strings.Cut(t.href, "?")
			if path == "/unit/twin" && v.twin(v.query("name")) == nil {
				return nil
			}
			return h.A(h.Href(t.href), current(path == here), g.If(path == "/unit/twin", h.Class("simulated")), v.text(t.english))
		})
	}
	return v.live("tab-links", onChange, links)
}

// link returns a path with pairs of keys and values. An empty value is left out.
func link(path string, pairs ...string) string {
	query := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			query.Set(pairs[i], pairs[i+1])
		}
	}
	return (&url.URL{Path: path, RawQuery: query.Encode()}).String()
}
