//go:build long

package web

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// The tests of this file load pages and post their forms with no browser.

func (p *plant) load(path string) string {
	p.T.Helper()
	code, _, text := call(p.T, http.MethodGet, p.Web+path, "")
	if code != http.StatusOK {
		p.T.Fatalf("%s gives %d %s", path, code, text)
	}
	return text
}

var (
	formTag      = regexp.MustCompile(`(?s)<form [^>]*action="(/do/[a-z-]+)".*?</form>`)
	inputTag     = regexp.MustCompile(`<input [^>]*name="([^"]*)" value="([^"]*)"`)
	downloadLink = regexp.MustCompile(`href="(/download/[^"]*)"`)
)

// submit posts a page's first form that has some HTML in it, with pairs of fields and what is typed into them.
func (p *plant) submit(page, having string, typed ...string) (answer string) {
	p.T.Helper()
	for _, form := range formTag.FindAllStringSubmatch(page, -1) {
		if !strings.Contains(form[0], having) {
			continue
		}
		fields := url.Values{}
		for _, input := range inputTag.FindAllStringSubmatch(form[0], -1) {
			fields.Add(input[1], html.UnescapeString(input[2]))
		}
		for i := 0; i < len(typed); i += 2 {
			fields.Set(typed[i], typed[i+1])
		}
		_, _, answer = call(p.T, http.MethodPost, p.Web+form[1], fields.Encode(),
			"Content-Type", "application/x-www-form-urlencoded", "Origin", p.Web, "Cookie", "takt-token=abc", "Takt-Token", "abc")
		return answer
	}
	p.T.Fatalf("no form has %s in\n%s", having, page)
	return ""
}

// download returns the rows of the first sheet of the workbook that a page links to.
func (p *plant) download(page string) [][]string {
	p.T.Helper()
	book, err := excelize.OpenReader(strings.NewReader(p.load(html.UnescapeString(downloadLink.FindStringSubmatch(page)[1]))))
	must.Do(p.T, err)
	rows, err := book.GetRows(book.GetSheetName(0), excelize.Options{RawCellValue: true})
	must.Do(p.T, err)
	return rows
}

func wantWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, w := range words {
		if !strings.Contains(text, w) {
			t.Errorf("%q is not in %s", w, text)
		}
	}
}

func TestAnEditOfARecipeKeepsWhatOthersChanged(t *testing.T) {
	proc.Parallel(t)
	p := idlePunch(t)
	const address = "/recipes/recipe?kind=punch&name=rim-15&version=1"
	store := func(page string, typed ...string) string {
		return p.submit(page, `name="base"`, append(typed, "store", "true")...)
	}
	var first string
	await.Every(t, await.Slowly, "the recipe", func() bool { first = p.load(address); return strings.Contains(first, "can make this") })
	wantWords(t, store(first, "value.mass_kg", "11"), "Version 2")

	t.Log("a page from before that, and the same address loaded again")
	wantWords(t, store(first, "value.width_in", "6.5"), "Version 3", "keeps what was changed after version 1: Mass (kg)")
	reloaded := p.load(address)
	wantWords(t, store(reloaded, "value.thickness_mm", "4"), "Version 4")
	wantWords(t, p.Takt("recipe show rim-15"), "mass_kg: 11\n", "width_in: 6.5\n", "thickness_mm: 4\n")

	wantWords(t, store(p.load(address)), "nothing to change in version 4")

	t.Log("a value that both changed")
	wantWords(t, store(p.load(address), "value.mass_kg", "12"), "refusal", "Mass (kg) was changed to 11")

	t.Log("going back is asked for as such, and undoes only what the page named")
	back := func(page string) string { return p.submit(page, `name="base"`, "store", "back") }
	wantWords(t, back(reloaded), "refusal", "is 4, not 3")
	wantWords(t, back(p.load(address)), "Version 5")
	wantWords(t, p.Takt("recipe show rim-15"), "mass_kg: 10\n", "width_in: 6\n")
}

func TestASampleIsJudgedByTheLimitsOfItsForm(t *testing.T) {
	proc.Parallel(t)
	p := idlePunch(t)
	p.Await("recipe list", "rim-15")
	p.Takt("recipe store", must.File(t, "wide.yaml", "version: 1\nbased_on: rim-15\nname: wide\nhole_mm: 16\n"))
	p.Takt("order add --machine punch-1 --id A --recipe rim-15 --quantity 1")
	p.Takt("order add --machine punch-1 --id B --recipe wide --quantity 1")
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	var page string
	const narrow, wide = `placeholder="11.3 … 11.7"`, `placeholder="15.8 … 16.2"`
	await.Every(t, await.Slowly, "the next order's limits", func() bool { page = p.load("/quality/sample"); return strings.Contains(page, wide) })

	if answer := p.submit(page, wide, "value.hole", "16"); !strings.Contains(answer, "for order B.") || strings.Contains(answer, "Out of limits") {
		t.Errorf("a value within the form's limits gives %s", answer)
	}
	wantWords(t, p.submit(page, narrow, "value.hole", "16"), "for order A.", "Out of limits")
	wantWords(t, p.submit(page, wide, "value.hole", "11.5", "serial", "punch-1-00000001"), "refusal", "has other limits")
	wantWords(t, p.submit(p.load("/quality/sample?unit=punch-1&serial=punch-1-00000001"), narrow, "value.hole", "11.5"), "for order A.")
}

func TestADownloadHasWhatItsPageShowed(t *testing.T) {
	proc.Parallel(t)
	p := idlePunch(t)
	p.Takt("order add --machine punch-1 --id A --recipe rim-15 --quantity 100")
	makePart := func(number int) {
		p.Takt("unit reset punch-1")
		p.Takt("unit start punch-1")
		p.Await("events --unit punch-1", "punch-1-0000000"+strconv.Itoa(number))
		p.Takt("unit stop punch-1")
	}
	makePart(1)
	p.Takt("sim fault punch-1 estop")
	p.Await("alarm list", "estop")

	paths := []string{"/reports?by=1&", "/reports/downtime?", "/reports/quality?", "/alarms/history?", "/maintenance/done?"}
	pages, atOnce := map[string]string{}, map[string][][]string{}
	for _, path := range paths {
		pages[path] = p.load(path + "from=" + time.Now().Add(-time.Hour).UTC().Format(time.RFC3339))
		atOnce[path] = p.download(pages[path])
		// The page leaves out short stops. Its download has them, so that they add up to the Pareto.
		if shown := max(strings.Count(pages[path], "<tr>"), 1); (len(atOnce[path]) == shown) == (path == "/reports/downtime?") {
			t.Errorf("%s shows %d rows with its heading, and its download has %q", path, shown, atOnce[path])
		}
	}

	p.Takt("sim fault punch-1 estop --clear")
	p.Takt("unit clear punch-1")
	p.Takt("maintenance done punch-1 renew-punch")
	makePart(2)
	for _, path := range paths {
		if diff := cmp.Diff(atOnce[path], p.download(pages[path])); diff != "" {
			t.Errorf("the download of %s has changed:\n%s", path, diff)
		}
	}
}
