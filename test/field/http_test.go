//go:build long

package field

import (
	"bufio"
	"crypto/tls"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"golang.org/x/text/encoding/unicode"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	"github.com/taktworks/takt/internal/access"
	plantfile "github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// webAPI calls the HTTP API.
type webAPI struct {
	t    *testing.T
	base string
	tls  *tls.Config
}

// open sends a request. Its headers are names and values in turn.
func (a webAPI) open(method, path, body string, headers ...string) *http.Response {
	a.t.Helper()
	req, err := http.NewRequestWithContext(a.t.Context(), method, a.base+"/api/v1"+path, strings.NewReader(body))
	must.Do(a.t, err)
	for pair := range slices.Chunk(headers, 2) {
		req.Header.Set(pair[0], pair[1])
	}
	req.Host = req.Header.Get("Host")
	res, err := (&http.Client{Transport: &http.Transport{TLSClientConfig: a.tls, DisableKeepAlives: true}, Timeout: await.Patience}).Do(req)
	must.Do(a.t, err)
	return res
}

func (a webAPI) call(method, path, body string, headers ...string) (int, string) {
	a.t.Helper()
	res := a.open(method, path, body, headers...)
	text, err := io.ReadAll(res.Body)
	must.Do(a.t, err)
	must.Do(a.t, res.Body.Close())
	// protojson adds spaces at random.
	return res.StatusCode, regexp.MustCompile(`([,:]) +(["{\[])`).ReplaceAllString(string(text), "$1$2")
}

func (a webAPI) want(code int, words, method, path, body string, headers ...string) string {
	a.t.Helper()
	got, text := a.call(method, path, body, headers...)
	if got != code || !strings.Contains(text, words) {
		a.t.Errorf("%s %s: got %d %.400s, want %d with %q", method, path, got, text, code, words)
	}
	return text
}

// stream opens server-sent events, and returns what reads the next. That gives an empty id at their end.
func (a webAPI) stream(query string, headers ...string) (next func() (id, data string)) {
	res := a.open(http.MethodGet, "/events"+query, "", headers...) //nolint:bodyclose // The test's context ends it.
	if res.StatusCode != http.StatusOK || res.Header.Get("Content-Type") != "text/event-stream" {
		a.t.Fatalf("%s: %s, %v", query, res.Status, res.Header)
	}
	lines := bufio.NewScanner(res.Body)
	return func() (id, data string) {
		for lines.Scan() {
			if field, value, _ := strings.Cut(lines.Text(), ": "); field == "id" {
				id = value
			} else if field == "data" && id != "" {
				return id, value
			}
		}
		if os.IsTimeout(lines.Err()) {
			a.t.Fatal("no event came, and the stream did not end")
		}
		return "", ""
	}
}

func orderJSON(id string) string {
	quoted, _ := json.Marshal(id)
	return fmt.Sprintf(`{"id": %s, "machine": "punch-1", "recipe": "rim-15", "quantity": 3, "customer": "Peña"}`, quoted)
}

func TestTheHTTPPageAndEveryAnswerInTheOpenAPIDocument(t *testing.T) {
	t.Parallel()
	proc.Program(t, "curl")
	w := up(t, proc.Patient(t, punchCell), "--idle")
	api := webAPI{t: t, base: w.Web}
	w.Takt("unit lot punch-1-feeder L-1")
	wantAll(t, readPage(t, "http.md", "http://127.0.0.1:7401", w.Web).run(0), "STATE_IDLE", `"PO-1"`, `"planned_s"`, `"type":"takt.v1.order.added"`)
	w.UntilState("punch-1", "Completed")
	api.want(200, `"state":"ORDER_STATE_COMPLETED"`, "GET", "/orders/PO-1", "")
	api.want(200, `"sample"`, "POST", "/samples", `{"unit": "punch-1", "measurements": [{"name": "hole", "value": 11.5}]}`)
	api.want(200, `"hold"`, "POST", "/holds", `{"lot": "L-1", "reason": "rust"}`)
	w.Takt("sim fault punch-1 estop")
	w.UntilState("punch-1", "Aborted")

	document, err := openapi3.NewLoader().LoadFromData([]byte(api.want(200, "", "GET", "/openapi.json", "")))
	must.Do(t, err)
	must.Do(t, document.Validate(t.Context()))
	fill := strings.NewReplacer("{unit}", "punch-1", "{id}", "PO-1", "{name}", "rim-15", "{serial}", "punch-1-00000001", "{lot}", "L-1", "{hold}", "0", "{stop}", "0", "{sample}", "0")
	queries := map[string]string{"ListParts": "?order_id=PO-1", "GetControlChart": "?characteristic=hole", "ListSampleLimits": "?unit=punch-1"}
	var described []string
	for path, item := range document.Paths.Map() {
		path = fill.Replace(strings.TrimPrefix(path, "/api/v1"))
		for method, op := range item.Operations() {
			described = append(described, op.OperationID)
			switch {
			case method == http.MethodPost:
				api.want(400, `unknown field \"nothing\"`, method, path, `{"nothing": 1}`)
			case strings.HasPrefix(op.OperationID, "Watch"):
				res := api.open(method, path, "")
				var first json.RawMessage
				must.Do(t, json.NewDecoder(res.Body).Decode(&first))
				must.Do(t, res.Body.Close())
				wantAll(t, string(first), `"result"`, "STATE_ABORTED")
			case op.OperationID != "StreamEvents":
				answer := must.Decode[map[string]any](t, api.want(200, "", method, path+queries[op.OperationID], ""))
				if err := op.Responses.Status(200).Value.Content.Get("application/json").Schema.Value.VisitJSON(answer); err != nil {
					t.Errorf("the answer of %s does not fit its schema: %v", op.OperationID, err)
				}
			}
		}
	}
	slices.Sort(described)
	if want := usersMethods(); !slices.Equal(described, want) {
		t.Errorf("the document has\n%v\nand users may call\n%v", described, want)
	}

	w.Takt("order add --machine punch-1 --recipe rim-15 --quantity 7 --id PO-2")
	w.Takt("sim fault punch-1 estop --clear")
	w.Takt("unit clear punch-1")
	await.Every(t, await.Slowly, "the metrics of the order and of OEE", func() bool {
		metrics := proc.Succeed(t, proc.Program(t, "curl"), "-sS", w.HTTP+"/metrics")
		return !slices.ContainsFunc([]string{
			`takt_order_quantity_parts{machine="punch-1",order="PO-2"} 7`, `takt_order_good_parts{machine="punch-1",order="PO-2"} 0`,
			`takt_oee_quality_ratio{machine="punch-1"} 1`, `takt_oee_ratio{machine="punch-1"} 0.`,
		}, func(line string) bool { return !strings.Contains(metrics, line) })
	})
}

// usersMethods returns the methods that a person or an MES may call, in order.
func usersMethods() (names []string) {
	protoregistry.GlobalFiles.RangeFilesByPackage("takt.v1", func(file protoreflect.FileDescriptor) bool {
		for i := range file.Services().Len() {
			service := file.Services().Get(i)
			for j := range service.Methods().Len() {
				name := string(service.Methods().Get(j).Name())
				if rule, _ := access.RuleFor("/" + string(service.FullName()) + "/" + name); slices.ContainsFunc(rule.Roles, access.Role.User) {
					names = append(names, name)
				}
			}
		}
		return true
	})
	slices.Sort(names)
	return names
}

func TestHTTPTakesOrdinaryRequestsAndRefusesOthersByName(t *testing.T) {
	t.Parallel()
	w := up(t, proc.Patient(t, punchCell), "--idle")
	api := webAPI{t: t, base: w.Web}
	for _, id := range []string{"A/7", "50%", "a%2Fb", "x:y", "año 1?#", "a//b"} {
		api.want(200, `"existed":false`, "POST", "/orders", orderJSON(id))
		api.want(200, `"existed":true`, "POST", "/orders", orderJSON(id))
		if got := must.Decode[struct{ Order struct{ ID string } }](t, api.want(200, "", "GET", "/orders/"+url.PathEscape(id), "")); got.Order.ID != id {
			t.Errorf("%q gave the order %q", id, got.Order.ID)
		}
		api.want(200, "ORDER_STATE_", "POST", "/orders/"+url.PathEscape(id)+"/change", `{"priority": 9}`)
	}
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(orderJSON("utf16"))
	must.Do(t, err)
	api.want(200, "Peña", "POST", "/orders", utf16)
	api.want(200, "Peña", "POST", "/orders", "\uFEFF"+orderJSON("bom"))
	part := func(id string) string { return `{"orders": [` + orderJSON(id) + "]}\n" }
	api.want(200, `"added":2`, "POST", "/imports", part("I-1")+part("I-2"))

	stop := `{"command": "COMMAND_RESET"}`
	api.want(403, "another site", "POST", "/units/punch-1/command", stop, "Origin", "https://other.example", "Content-Type", "text/plain")
	api.want(403, "another site", "POST", "/units/punch-1/command", stop, "Origin", "null")
	api.want(403, "another site", "POST", "/units/punch-1/command", stop, "Origin", "http://127.0.0.1:1")
	api.want(403, "another site", "GET", "/oee", "", "Sec-Fetch-Site", "cross-site")
	api.want(421, "not called", "POST", "/units/punch-1/command", stop, "Host", "other.example", "Origin", "http://other.example")
	api.want(405, "there is no call GET", "GET", "/units/punch-1/command?command=COMMAND_RESET", "", "X-HTTP-Method-Override", "POST")
	api.want(404, "there is no call", "GET", "/order", "")
	api.want(404, "there is no order", "GET", "/orders/none", "")
	api.want(400, "Reset", "POST", "/units/punch-1/command", `{"command": "COMMAND_START"}`)
	api.want(400, "queue_of", "GET", "/orders?queueof=punch-1", "")
	api.want(400, "openapi.json", "GET", "/orders?limit=many", "")
	api.want(400, "no query parameters", "POST", "/imports?dry_run=true", part("no-1"))
	api.want(400, "not one JSON object", "POST", "/orders", orderJSON("no-2")+orderJSON("no-3"))
	api.want(400, "not JSON objects", "POST", "/imports", part("no-4")+`{"orders": [`)
	api.want(400, "UTF-8", "POST", "/orders", strings.ReplaceAll(orderJSON("no-5"), "ñ", "\xf1"))
	api.want(400, "not one JSON object", "POST", "/orders", strings.Repeat("[", 100_000))
	api.want(413, "send less", "POST", "/orders", orderJSON("no-6")+strings.Repeat(" ", 512<<10))
	api.want(413, "send less", "POST", "/orders", orderJSON(strings.Repeat("x", 70_000)))
	api.want(400, "several objects", "POST", "/imports", part(strings.Repeat("x", 600_000)))
	if orders, events := w.Takt("order list"), w.Takt("events --type command"); strings.Contains(orders, "no-") || strings.Contains(events, "Reset from") {
		t.Errorf("a refused request was carried out:\n%s%s", orders, events)
	}
	if printed := w.Stderr.String(); printed != "" {
		t.Errorf("takt up printed %s", printed)
	}
}

func TestEventsAreSelectedAndResumed(t *testing.T) {
	t.Parallel()
	w := up(t, proc.Patient(t, punchCell), "--idle")
	api := webAPI{t: t, base: w.Web}
	api.want(200, "", "POST", "/orders", orderJSON("A"))
	next := api.stream("?after=0&types=order.added")
	first, data := next()
	wantAll(t, data, `"order_id":"A"`)
	api.want(200, "", "POST", "/orders", orderJSON("B"))
	second, data := next()
	wantAll(t, data, `"order_id":"B"`)
	at := must.Decode[struct{ Time string }](t, data).Time
	resumed := api.stream("?after=0&types=order.added&follow=false", "Last-Event-ID", first)
	if id, _ := resumed(); id != second {
		t.Errorf("after %s came %s, want %s", first, id, second)
	}
	if id, _ := resumed(); id != "" {
		t.Errorf("the stream went on with %s", id)
	}
	api.want(400, "restored or replaced", "GET", "/events?after=99999", "")
	api.want(400, "not a stream sequence", "GET", "/events", "", "Last-Event-ID", "x")
	api.want(400, "the nearest is part.finished", "GET", "/events?types=part.finishd", "")
	api.want(400, "no type of event", "GET", "/events?types=*", "")
	api.want(404, "there is no unit", "GET", "/events?unit=punch", "")

	for flags, want := range map[string]string{
		"--type order.added": "A B", "--type takt.v1.order.added --since 1h": "A B", "--type order.added --type hold --since today": "A B",
		"--type order.added --after " + first: "B", "--type order.added --since " + at: "B", "--type order --unit line": "A B",
		"--type order.added --since 2100-01-01": "", "--type part": "",
	} {
		var got []string
		for line := range strings.Lines(w.Takt("events --json " + flags)) {
			got = append(got, must.Decode[struct {
				Data struct {
					ID string `json:"order_id"`
				}
			}](t, line).Data.ID)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("takt events %s gave %v, want %s", flags, got, want)
		}
	}
	wantAll(t, w.Takt("events --json --type order.added --after "+first), `{"streamsequence":`+second+`,"specversion"`)
	proc.Fail(t, "restored or replaced", "takt", "events", "--after", "99999", "--server", w.GRPC)
	proc.Fail(t, "is not a day or a time", "takt", "events", "--since", "soon", "--server", w.GRPC)
}

func TestATokenHasItsHoldersRoleUntilItIsRevoked(t *testing.T) {
	t.Parallel()
	proc.Program(t, "curl")
	hook := newWebhook(t)
	file := withConnectors(t, "connectors: {notify: {recipients: {andon: {webhook: '"+hook.URL+"', key: TAKT_SECRET_ANDON}}, rules: [{when: idle, tell: {andon: 0s}}]}}\n")
	manual := readPage(t, "http.md")
	dir := filepath.Join(manual.dir, "credentials")
	proc.Succeed(t, "takt", "access", "init", "--plant", file, "--out", dir)
	w := connected(t, t.TempDir(), file, "--credentials", dir, "--listen", "127.0.0.1")
	manual.text = strings.ReplaceAll(manual.text, "https://127.0.0.1:7401", w.Web)
	ca, err := os.ReadFile(filepath.Join(dir, "mes", "ca.crt"))
	must.Do(t, err)
	api := webAPI{t, w.Web, plantfile.CA(ca).TLS("")}
	api.want(401, "takt access token", "GET", "/units", "")
	api.want(200, `"openapi"`, "GET", "/openapi.json", "")
	manual.run(1)
	await.Every(t, await.Slowly, "the token to be taken", func() bool { return strings.Contains(manual.run(2), "STATE_STOPPED") })
	token, err := os.ReadFile(filepath.Join(manual.dir, "erp.token"))
	must.Do(t, err)
	erp := []string{"Authorization", "Bearer " + strings.TrimSpace(string(token))}
	for _, name := range []string{"hmi/tokens.txt", "ca/register.json"} {
		if stored, err := os.ReadFile(filepath.Join(dir, name)); err != nil || strings.Contains(string(stored), "takt_") {
			t.Errorf("%s holds a token: %v", name, err)
		}
	}
	api.want(401, "", "GET", "/units", "", "Authorization", erp[1]+"x")
	api.want(403, "it needs the role operator or engineer", "POST", "/units/punch-1/command", `{"command": "COMMAND_RESET"}`,
		append(erp, "Grpc-Metadata-Takt-Caller", "takt://engineer/engineer", "Takt-Caller", "takt://engineer/engineer")...)
	api.want(200, "", "POST", "/orders", `{"id": "A", "machine": "punch-1", "recipe": "rim-15", "quantity": 3, "sender": "somebody-else"}`, erp...)
	next := api.stream("?types=order.added&types=notification", erp...)
	_, added := next()
	_, notified := next()
	wantAll(t, added+notified, `"sender":"erp"`, `"sender":"notify"`, "punch-1 stands idle with the order A.")

	manual.run(3)
	if id, data := next(); id != "" {
		t.Errorf("the stream went on with %s", data)
	}
	api.want(401, "revoked", "GET", "/units", "", erp...)
}
