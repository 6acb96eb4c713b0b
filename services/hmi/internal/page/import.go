package page

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/orderfile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

const (
	maxUploadBytes = 16 << 20
	fileTime       = 2 * time.Minute
	previewRows    = 200
)

var (
	errNoFile    = errors.New("no file is chosen: choose a CSV, TSV, xlsx or JSON file")
	errLargeFile = errors.New("the file is over 16 MiB, or did not arrive whole: try again, split it, or use takt order import")
	errBusy      = errors.New("another file is being read or written: try again in a moment")
)

func importScreen(v *view) screen {
	unset := option{"", v.t("As the file shows")}
	return v.ordersScreen(form("import", nil, h.EncType("multipart/form-data"), h.Data("preview", ""),
		panel("",
			div("lead",
				h.Label(h.Class("button main file"), v.text("Choose a file…"), h.Input(h.Type("file"), h.Name("file"), h.Accept(".csv,.tsv,.txt,.xlsx,.json"))),
				hint(v.t("CSV, TSV, xlsx or JSON, with the columns order, machine, recipe and quantity. Nothing is stored until you have seen the preview."))),
			tick(v.t("Update the orders that are there already"), "update", "true"),
			h.Details(h.Summary(v.text("If the file is ambiguous")), fields(
				v.choice("Dates", "date-order", "", []option{unset, {string(calendar.DayFirst), v.t("Day first")}, {string(calendar.MonthFirst), v.t("Month first")}}),
				v.choice("Decimals", "decimal-mark", "", []option{unset, {string(orderfile.Point), v.t("Point")}, {string(orderfile.Comma), v.t("Comma")}}),
				v.choice("Hidden rows", "hidden-rows", "", []option{unset, {string(orderfile.IncludeHidden), v.t("Include")}, {string(orderfile.SkipHidden), v.t("Skip")}}),
				v.input("Sheet", "sheet"),
				v.input("Encoding", "encoding", h.Placeholder("windows-1250"))))),
		v.importsUnderWay(), h.Div(h.ID("preview"))))
}

// readUpload returns the chosen file's name and what was read from it.
func (v *view) readUpload() (name string, file *orderfile.File, err error) {
	v.request.Body = http.MaxBytesReader(v.w, v.request.Body, maxUploadBytes+maxFormBytes)
	// It all stays in memory: a container has no disk to write to.
	if v.request.ParseMultipartForm(2*maxUploadBytes) != nil {
		return "", nil, errLargeFile
	}
	content, header, err := v.request.FormFile("file")
	if err != nil {
		return "", nil, errNoFile
	}
	defer content.Close() //nolint:errcheck // It is only memory.
	// The request lives on while the orders are sent, and need not hold the file.
	v.request.MultipartForm.File = nil
	return header.Filename, orderfile.ReadFile(content, header.Size, orderfile.Options{
		DateOrder: calendar.DateOrder(v.field("date-order")), DecimalMark: orderfile.DecimalMark(v.field("decimal-mark")),
		HiddenRows: orderfile.HiddenRows(v.field("hidden-rows")), Sheet: v.field("sheet"), Encoding: v.field("encoding"),
	}.Or(v.site)), nil
}

// allowTime gives a request longer than the server's usual limits.
func (v *view) allowTime(d time.Duration) error {
	control, deadline := http.NewResponseController(v.w), time.Now().Add(d)
	return errors.Join(control.SetReadDeadline(deadline), control.SetWriteDeadline(deadline.Add(stuckTime)))
}

// takeTurn admits one file at a time, in or out, because a large one takes much memory.
func (v *view) takeTurn() (done func(), err error) {
	if err := v.allowTime(fileTime); err != nil {
		return nil, err
	}
	select {
	case v.fileSlot <- struct{}{}:
		return func() { <-v.fileSlot }, nil
	case <-time.After(stuckTime):
		return nil, errBusy
	}
}

// importOrders gives a preview, and stores the orders only if the form has that preview's fingerprint.
func importOrders(v *view) (outcome, error) {
	if why := v.forbidden(taktv1.LineService_ImportOrders_FullMethodName); why != "" {
		return outcome{}, errors.New(why)
	}
	done, err := v.takeTurn()
	if err != nil {
		return outcome{}, err
	}
	defer done()
	name, file, err := v.readUpload()
	if err != nil {
		return outcome{}, err
	}
	var answer *taktv1.ImportOrdersResponse
	send := func(dryRun bool) {
		if err = v.allowTime(file.SendTime()); err == nil && len(file.Orders) > 0 {
			answer, err = file.Send(v.ctx, v.api.Line, orderfile.Sending{Sender: sender, DryRun: dryRun, Update: v.field("update") != ""})
		}
	}
	// What an update would change depends on the plant's orders too, so that is worked out again.
	if v.field("update") != "" || v.field("store") != fingerprint(file, nil) {
		send(true)
	}
	store := err == nil && v.field("store") == fingerprint(file, answer)
	if store {
		send(false)
	}
	switch {
	case len(file.Faults) > 0:
		return outcome{Show: &rendering{"preview", render(v.fileFaults(name, file, answer))}}, nil
	case store:
		return outcome{Done: v.f("Queued: %d. Already there: %d.", answer.GetAdded(), stillThere(answer)) + v.endedRepeats(answer), Go: "/orders"}, err
	}
	return outcome{Show: &rendering{"preview", render(v.fileOrders(name, file, answer))}}, err
}

// fingerprint stands for all that a preview shows.
func fingerprint(file *orderfile.File, answer *taktv1.ImportOrdersResponse) string {
	sum := sha256.New()
	for _, o := range file.Orders {
		fmt.Fprintf(sum, "%#v", o)
	}
	for _, u := range answer.GetUpdates() {
		fmt.Fprintf(sum, "%q", []string{u.GetId(), u.GetField(), u.GetBefore(), u.GetAfter()})
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

func (v *view) fileNotes(file *orderfile.File, rows int) g.Node {
	return g.Group{
		g.If(rows > previewRows, hint(v.f("Only the first %d are shown.", previewRows))),
		g.If(file.Ignored != nil, hint(v.f("Ignored columns: %s", strings.Join(file.Ignored, ", ")))),
		g.Map(file.Notes, func(note phrase.Text) g.Node { return hint(v.sentence(note)) }),
	}
}

func (v *view) fileFaults(name string, file *orderfile.File, answer *taktv1.ImportOrdersResponse) g.Node {
	count := len(file.Faults) + max(0, int(answer.GetFaultCount())-len(answer.GetFaults()))
	return panel("", trouble(v.f("Nothing was imported from %s. Faults: %d. Correct them, and choose the file again.", name, count)), v.fileNotes(file, count),
		div("dense", table(v, file.Faults[:min(previewRows, len(file.Faults))], "", func(f orderfile.Fault) []cell {
			place := none
			if f.Row > 0 {
				place = digits(f.Row)
			}
			return []cell{figure("Row", place).tight(), words("Column", joined(orderfile.ColumnName(f.Column), f.Header)), words("What is wrong", v.sentence(f.Reason))}
		})))
}

func (v *view) fileOrders(name string, file *orderfile.File, answer *taktv1.ImportOrdersResponse) g.Node {
	return panel("",
		div("lead",
			g.If(answer.GetAdded() > 0 || len(answer.GetUpdates()) > 0,
				v.submit(taktv1.LineService_ImportOrders_FullMethodName, "Import these orders", h.ID("store"), h.Name("store"), h.Value(fingerprint(file, answer)))),
			h.P(g.Text(v.f("%s has no fault. New orders: %d. Already there: %d.", name, answer.GetAdded(), stillThere(answer))+v.endedRepeats(answer)))),
		g.If(len(answer.GetUpdates()) > 0, div("dense", table(v, answer.GetUpdates(), "", func(u *taktv1.OrderUpdate) []cell {
			return []cell{words("Order", u.GetId()), words("What changes", capital(v.t(u.GetField()))), words("Now", cmp.Or(u.GetBefore(), none)), words("After the import", u.GetAfter())}
		}))),
		v.fileNotes(file, len(file.Orders)),
		div("dense", table(v, file.Orders[:min(previewRows, len(file.Orders))], "", func(o orderfile.Order) []cell {
			return []cell{
				figure("Row", digits(o.Row)).tight(), words("Order", o.ID), words("Machine", o.Machine), words("Recipe", o.Recipe), figure("Quantity", digits(o.Quantity)),
				words("Due", o.Due).tight(), figure("Priority", digits(cmp.Or(o.Priority, order.NormalPriority))), words("Customer", o.Customer),
			}
		})))
}
