// Package page has the web interface's pages and what their forms do. Pages are rendered here, and so are their live
// regions, which a socket keeps current. All text reaches a page through gomponents, which escapes it.
package page

import (
	"net/http"
	"net/url"

	"github.com/prometheus/client_golang/prometheus"
	g "maragu.dev/gomponents"

	"github.com/taktworks/takt/internal/report/lang"
	"github.com/taktworks/takt/services/hmi/internal/assets"
	"github.com/taktworks/takt/services/hmi/internal/auth"
	"github.com/taktworks/takt/services/hmi/internal/feed"
)

// screen is what one page has of its own.
type screen struct {
	// title is already translated.
	title string
	tabs  []tab
	// lead stands before the tabs.
	lead g.Node
	body g.Node
	// foot stays in sight while the body scrolls.
	foot g.Node
	// missing marks a page that does not exist.
	missing bool
}

var screens = map[string]func(*view) screen{
	"/":                        plantScreen,
	"/unit":                    unitScreen(overviewTab),
	"/unit/steps":              unitScreen(stepsTab),
	"/unit/manual":             unitScreen(manualTab),
	"/unit/io":                 unitScreen(ioTab),
	"/unit/cycle":              unitScreen(cycleTab),
	"/unit/fault":              unitScreen(faultTab),
	"/unit/twin":               unitScreen(twinTab),
	"/unit/settings":           unitScreen(settingsTab),
	"/unit/commission/inputs":  commissionScreen(inputsStep),
	"/unit/commission/outputs": commissionScreen(outputsStep),
	"/unit/commission/cycle":   commissionScreen(cycleStep),
	"/unit/commission/compare": commissionScreen(compareStep),
	"/unit/commission/block":   commissionScreen(blockStep),
	"/orders":                  queueScreen,
	"/orders/ended":            endedScreen,
	"/orders/find":             findOrdersScreen,
	"/orders/add":              addOrderScreen,
	"/orders/import":           importScreen,
	"/orders/order":            orderScreen,
	"/recipes":                 recipesScreen,
	"/recipes/recipe":          recipeScreen,
	"/lots":                    lotsScreen,
	"/alarms":                  alarmsScreen,
	"/alarms/shelved":          shelvedScreen,
	"/alarms/shelve":           shelveScreen,
	"/alarms/history":          alarmHistoryScreen,
	"/alarms/notifications":    notificationsScreen,
	"/trace":                   traceScreen,
	"/maintenance":             tasksScreen,
	"/maintenance/task":        taskScreen,
	"/maintenance/done":        tasksDoneScreen,
	"/maintenance/strokes":     strokesScreen,
	"/maintenance/relearn":     relearnScreen,
	"/reports":                 oeeScreen,
	"/reports/timeline":        timelineScreen,
	"/reports/downtime":        downtimeScreen,
	"/reports/stop":            stopScreen,
	"/reports/quality":         qualityScreen,
	"/reports/chart":           controlChartScreen,
	"/reports/samples":         samplesScreen,
	"/reports/void":            voidScreen,
	"/reports/shift":           shiftScreen,
	"/quality":                 waitingScreen,
	"/quality/decide":          decideScreen,
	"/quality/holds":           holdsScreen,
	"/quality/hold":            holdScreen,
	"/quality/add-hold":        addHoldScreen,
	"/quality/sample":          sampleScreen,
	"/quality/boxes":           boxesScreen,
	"/quality/label":           labelScreen,
	"/account":                 accountScreen,
}

type server struct {
	feeds *feed.Feeds
	auth  *auth.Guard
	// open and fileSlot are semaphores: for the sockets, and for the one file that may be read or written at a time.
	open, fileSlot chan struct{}
	tabsOpen       openTabs
}

// Handler serves every page. It has to be behind auth.Guard.
func Handler(feeds *feed.Feeds, guard *auth.Guard, metrics prometheus.Registerer) http.Handler {
	s := &server{feeds: feeds, auth: guard, open: make(chan struct{}, maxSockets), fileSlot: make(chan struct{}, 1)}
	s.tabsOpen.browsers = map[*socket]string{}
	metrics.MustRegister(prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: "takt_hmi_screens", Help: "How many pages are open."},
		func() float64 { return float64(len(s.open)) }))
	mux := http.NewServeMux()
	mux.Handle("GET "+assets.Prefix, assets.Handler())
	mux.HandleFunc("GET /", s.servePage)
	mux.HandleFunc("GET /live", s.serveSocket)
	mux.HandleFunc("GET /download/{report}", s.serveDownload)
	mux.HandleFunc("GET /download/settings", s.serveBlock)
	mux.HandleFunc("POST /do/{action}", s.serveAction)
	return mux
}

func (s *server) servePage(w http.ResponseWriter, r *http.Request) {
	v := s.newView(w, r, r.URL)
	if query := r.URL.Query(); query.Has("lang") && screens[r.URL.Path] != nil {
		s.auth.Remember(w, languageCookie, lang.Match(query.Get("lang")).Tag())
		query.Del("lang")
		http.Redirect(w, r, (&url.URL{Path: r.URL.Path, RawQuery: query.Encode()}).String(), http.StatusSeeOther)
		return
	}
	token := s.auth.Token(w, r)
	sc := v.screen()
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	if sc.missing {
		w.WriteHeader(http.StatusNotFound)
	}
	// Only a browser that has gone can make this fail.
	_ = v.document(sc, token).Render(w)
}

func (v *view) screen() screen {
	build := screens[v.url.Path]
	switch {
	case !v.admitted:
		return signInScreen(v)
	case build == nil:
		return v.missing()
	case v.site == nil:
		return screen{title: "Takt", body: nothing(v.t("Waiting for the line service."))}
	}
	return build(v)
}

func (v *view) missing() screen {
	return screen{title: v.t("Not found"), body: nothing(v.t("There is no such page. Choose one from the menu.")), missing: true}
}
