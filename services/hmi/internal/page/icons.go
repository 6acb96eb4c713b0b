package page

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// icon is a path in a square of 24. A panel may have no font with symbols.
type icon string

const (
	plantIcon     icon = "m3 21v-11l6 3v-3l6 3v-9h5v17z"
	ordersIcon    icon = "m9 6h12m-12 6h12m-12 6h12m-18-12h2m-2 6h2m-2 6h2"
	bellIcon      icon = "m4 18l2-3v-5a6 6 0 0 1 12 0v5l2 3zm6 3h4"
	lotsIcon      icon = "m3 13h9v8h-9zm9 0h9v8h-9zm-4.5-8h9v8h-9z"
	recipesIcon   icon = "m3 7h18m-18 10h18m-13-14v8m8 2v8"
	searchIcon    icon = "m4 10a6 6 0 1 0 12 0a6 6 0 1 0-12 0m10.5 4.5l6 6"
	wrenchIcon    icon = "m3 18l8.5-8.5a5 5 0 0 1 6-6l-3 3l3 3l3-3a5 5 0 0 1-6 6l-8.5 8.5z"
	reportsIcon   icon = "m3 3v18h18m-13-4v-5m5 5v-10m5 10v-7"
	personIcon    icon = "m8 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0m-4 13a8 6 0 0 1 16 0"
	unpluggedIcon icon = "m3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0m3 6l12-12"
	runIcon       icon = "m7 5l12 7l-12 7z"
	stopIcon      icon = "m6 6h12v12h-12z"
	pauseIcon     icon = "m8 5v14m8-14v14"
	waitIcon      icon = "m6 4h12l-12 16h12z"
	readyIcon     icon = "m5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0"
	crossIcon     icon = "m6 6l12 12m0-12l-12 12"
	tickIcon      icon = "m4 13l5 5l11-12"
	changingIcon  icon = "m5 6l6 6l-6 6m8-12l6 6l-6 6"
	upIcon        icon = "m12 20v-16m-7 7l7-7l7 7"
	downIcon      icon = "m12 4v16m-7-7l7 7l7-7"
	warningIcon   icon = "m12 3l10 18h-20zm0 7v5m0 3v.1"
	qualityIcon   icon = "m12 2l8 3v7a9 10 0 0 1-8 10a9 10 0 0 1-8-10v-7zm-4 10l3 3l5-6"
	printIcon     icon = "m7 8v-5h10v5m0 9h4v-9h-18v9h4m0-4h10v8h-10z"
	downloadIcon  icon = "m12 3v12m-5-5l5 5l5-5m-13 10h16"
)

func (i icon) draw() g.Node {
	return svg.El("svg", "icon", svg.ViewBox(0, 0, 24, 24), h.Aria("hidden", "true"), svg.El("path", "", g.Attr("d", string(i))))
}
