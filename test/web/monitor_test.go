//go:build long

package web

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

func TestAMonitoredMachineHasNoButtonsAndShowsItsFaultAsText(t *testing.T) {
	const words = "Jam <b>100%s</b> & more"
	b := newBrowser(t)
	text := proc.Succeed(t, "takt", "plant", "init", "-", "--machine", "monitor")
	p := up(t, t.TempDir(), "--plant", must.File(t, "plant.yaml", strings.Replace(text, "Jam at the infeed", words, 1)))
	b.site = p.Web
	b.do(chromedp.EmulateViewport(800, 480))
	b.open("/unit?name=monitor-1")
	b.see("main", "reports that it is running")
	p.Takt("sim fault monitor-1 jam")
	for language, fault := range map[string]string{"en": words + " (fault 17).", "es": words + " (falla 17)."} {
		b.open("/?lang=" + language)
		for _, page := range []page{
			{"monitor", "/unit", fault}, {"monitor-manual", "/unit/manual", fault}, {"monitor-commission", "/unit/commission/outputs", fault},
			{"monitor-fault", "/unit/fault", fault}, {"monitor-settings", "/unit/settings", "count.wrap"},
		} {
			b.open(page.path + "?name=monitor-1")
			b.see("main", page.words)
			if found := evaluate[string](b, misfits); found != "" || evaluate[bool](b, `document.querySelector("main button, main .button, footer button") != null`) {
				t.Errorf("%s in %s has a button, or %q:\n%s", page.path, language, found, b.text("body"))
			}
			b.shoot(page.name + "-" + language)
		}
		b.open("/reports/downtime?from=yesterday")
		b.see("main", fault)
	}
}
