//go:build long

package web

import (
	"io"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// call returns an answer's status and body. headers are pairs, and an empty value leaves one out.
func call(t *testing.T, method, url, body string, headers ...string) (int, http.Header, string) {
	t.Helper()
	req, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	must.Do(t, err)
	for i := 0; i < len(headers); i += 2 {
		if req.Header.Del(headers[i]); headers[i] == "Host" {
			req.Host = headers[i+1]
		} else if headers[i+1] != "" {
			req.Header.Set(headers[i], headers[i+1])
		}
	}
	res, err := http.DefaultTransport.RoundTrip(req)
	must.Do(t, err)
	defer res.Body.Close() //nolint:errcheck // It is read by then.
	text, err := io.ReadAll(res.Body)
	must.Do(t, err)
	return res.StatusCode, res.Header, string(text)
}

// TestRequestsThatNoPageOfOursSent needs no browser.
func TestRequestsThatNoPageOfOursSent(t *testing.T) {
	proc.Parallel(t)
	p := idlePunch(t)
	post := func(action, body string, headers ...string) (int, string) {
		t.Helper()
		code, _, text := call(t, http.MethodPost, p.Web+"/do/"+action, body, append([]string{
			"Content-Type", "application/x-www-form-urlencoded", "Origin", p.Web, "Cookie", "takt-token=abc", "Takt-Token", "abc",
			"Takt-Beat", strconv.FormatInt(time.Now().UnixMilli(), 10),
		}, headers...)...)
		return code, text
	}
	const reset, abort = "unit=punch-1&command=1", "unit=punch-1&command=8"
	late := strconv.FormatInt(time.Now().Add(-4*time.Second).UnixMilli(), 10)
	for _, c := range []struct {
		headers []string
		code    int
		words   string
	}{
		{[]string{"Origin", "http://other.example"}, 403, "another site"},
		{[]string{"Origin", "http://127.0.0.1:1"}, 403, "another site"},
		{[]string{"Origin", "null"}, 403, "another site"},
		{[]string{"Origin", ""}, 403, "another site"},
		{[]string{"Host", "other.example", "Origin", "http://other.example"}, 421, "--host"},
		{[]string{"Takt-Token", "abd"}, 403, "token"},
		{[]string{"Takt-Token", "", "Cookie", ""}, 403, "token"},
		{[]string{"Takt-Beat", late}, 422, "not up to date"},
		{[]string{"Takt-Beat", ""}, 422, "not up to date"},
	} {
		if code, text := post("command", reset, c.headers...); code != c.code || !strings.Contains(text, c.words) {
			t.Errorf("%q gives %d %s", c.headers, code, text)
		}
	}
	for action, c := range map[string]struct{ body, words string }{
		"lot": {"lot=" + strings.Repeat("x", 70000), "too large"}, "add-order": {"quantity=1e3", "not a whole number"}, "import": {"", "did not arrive whole"},
		"move-order": {"id=none&before=other", "There is no order"}, "recipe": {"store=true&base=x", "efusal"}, "nothing": {"", "no such action"},
	} {
		if code, text := post(action, c.body); code != 422 || !strings.Contains(text, c.words) {
			t.Errorf("%s gives %d %s", action, code, text)
		}
	}
	if events := p.Takt("events --unit punch-1"); strings.Contains(events, "Reset") {
		t.Errorf("a refused request reached the machine:\n%s", events)
	}
	if code, text := post("command", abort, "Takt-Beat", late); code != 200 || !strings.Contains(p.Takt("status"), "Aborted") {
		t.Errorf("a late Abort gives %d %s", code, text)
	}

	upgrade := []string{"Upgrade", "websocket", "Connection", "Upgrade", "Sec-WebSocket-Version", "13", "Sec-WebSocket-Key", "MDEyMzQ1Njc4OWFiY2RlZg=="}
	for _, origin := range []string{"", "http://other.example"} {
		if code, _, _ := call(t, http.MethodGet, p.Web+"/live?page=/", "", append(upgrade, "Origin", origin)...); code != 403 {
			t.Errorf("a socket from %q gives %d", origin, code)
		}
	}
}

func TestAddresses(t *testing.T) {
	proc.Parallel(t)
	p := idlePunch(t)
	_, site := serveWeb(t, "127.0.0.1:0", "--server", p.GRPC, "--host", "Panel.example")
	for host, want := range map[string]int{"localhost:80": 200, "[::1]:80": 200, "panel.example": 200, "localhost.other.example": 421, "192.0.2.1": 421} {
		code, header, _ := call(t, http.MethodGet, site, "", "Host", host)
		if policy := header.Get("Content-Security-Policy"); code != want || !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s gives %d, with the policy %q", host, code, policy)
		}
	}
	for path, want := range map[string]int{
		"/metrics": 200, "/readyz": 200, "/nowhere": 404, "/unit?name=nobody": 404, "/assets/x/vendor": 404, "/assets/x/tsconfig.json": 404, "/download/nothing": 422,
		"/account": 404, "/other.example?lang=es": 404, "/?lang=xx": 303,
	} {
		if code, _, _ := call(t, http.MethodGet, p.Web+path, ""); code != want {
			t.Errorf("%s gives %d, want %d", path, code, want)
		}
	}
	// Whatever an address asks for, the page comes whole and its text stays text.
	for _, page := range pages {
		path, _, _ := strings.Cut(page.path, "?")
		for _, query := range []string{"", "name=X&id=X&q=X&unit=X&task=X&code=X&of=X&kind=X", "name=punch-1&from=X&to=X&by=X&version=X", "by=99&unit=punch-1"} {
			_, _, text := call(t, http.MethodGet, p.Web+path+"?"+strings.ReplaceAll(query, "X", "%22%3E%3Cimg%3E"), "", "Accept-Language", "es-EC,es;q=0.9")
			if !strings.HasSuffix(text, "</html>") || strings.Contains(text, "<img") || !strings.Contains(text, `lang="es"><head>`) {
				t.Errorf("%s?%s gives\n%s", path, query, text)
			}
		}
	}
	proc.Fail(t, "give --credentials", "takt-hmi", "--listen", "0.0.0.0:0")
}
