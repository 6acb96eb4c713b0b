package page

import (
	"bytes"
	"mime"
	"net/http"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// downloads are the tables that takt report writes, so their columns are the same in every language.
var downloads = map[string]func(*view) (report.Table, error){
	"oee": func(v *view) (report.Table, error) {
		res, err := v.oee()
		return report.OEE(res, v.grouping()), err
	},
	"stops": func(v *view) (report.Table, error) {
		d, err := v.downtime(downloadPages, 0)
		table := report.Stops(d.pareto.GetWindow(), d.stops)
		table.Annexes = []report.Table{report.Pareto(d.pareto)}
		return table, err
	},
	"quality": func(v *view) (report.Table, error) {
		res, err := v.capabilities()
		return report.Quality(res), err
	},
	"alarms": func(v *view) (report.Table, error) {
		pages, err := v.alarmPages(downloadPages, v.period())
		if err != nil {
			return report.Table{}, err
		}
		return report.AlarmHistory(pages...), nil
	},
	"maintenance": func(v *view) (report.Table, error) {
		window, done, err := v.tasksDone(downloadPages)
		return report.TasksDone(window.GetTimeZone(), done), err
	},
	"part": func(v *view) (report.Table, error) {
		res, err := v.api.Traces.TracePart(v.ctx, &taktv1.TracePartRequest{Serial: v.query("q")})
		if err != nil {
			return report.Table{}, err
		}
		return report.Part(res), nil
	},
	"samples": func(v *view) (report.Table, error) {
		window, samples, err := v.samples(downloadPages)
		return report.Samples(window.GetTimeZone(), samples), err
	},
	"shift": func(v *view) (report.Table, error) {
		res, err := v.shiftReport()
		return report.Shift(res), err
	},
	"order": func(v *view) (report.Table, error) {
		return v.partsTable(&taktv1.ListPartsRequest{OrderId: v.query("q")})
	},
	"box": func(v *view) (report.Table, error) { return v.partsTable(&taktv1.ListPartsRequest{Box: v.query("q")}) },
	"hold": func(v *view) (report.Table, error) {
		return v.partsTable(&taktv1.ListPartsRequest{Hold: recordID(v.query("q"))})
	},
	"waiting": func(v *view) (report.Table, error) { return v.partsTable(&taktv1.ListPartsRequest{Waiting: true}) },
	"lot": func(v *view) (report.Table, error) {
		pages, err := collect(downloadPages, func(token string) (*taktv1.TraceLotResponse, error) {
			return v.api.Traces.TraceLot(v.ctx, &taktv1.TraceLotRequest{Lot: v.query("q"), PageToken: token})
		})
		if err != nil {
			return report.Table{}, err
		}
		return report.Lot(pages), nil
	},
}

func (v *view) partsTable(req *taktv1.ListPartsRequest) (report.Table, error) {
	pages, err := collect(downloadPages, func(token string) (*taktv1.ListPartsResponse, error) {
		req.PageToken = token
		return v.api.Traces.ListParts(v.ctx, req)
	})
	if err != nil {
		return report.Table{}, err
	}
	return report.Parts(pages), nil
}

// fileName has what was traced, with a hyphen for all that a file's name may not have.
func fileName(report, of string) string {
	words := strings.FieldsFunc(of, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(append([]string{"takt", report}, words...), "-") + ".xlsx"
}

func (v *view) downloads(name string, pairs ...string) g.Node {
	return h.A(h.Class("button"), h.Href(link("/download/"+name, pairs...)), h.Title(v.t("Download")), downloadIcon.draw(), g.Text("xlsx"))
}

func (s *server) serveDownload(w http.ResponseWriter, r *http.Request) {
	v, name := s.newView(w, r, r.URL), r.PathValue("report")
	file, err := v.workbook(name)
	if err != nil {
		http.Error(w, v.explain(err), http.StatusUnprocessableEntity)
		return
	}
	w.Header().Set("Content-Type", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": fileName(name, v.query("q"))}))
	// Only a browser that has gone can make this fail.
	_, _ = file.WriteTo(w)
}

func (v *view) workbook(name string) (*bytes.Buffer, error) {
	switch {
	case !v.admitted:
		return nil, errSignIn
	case downloads[name] == nil:
		return nil, errNoAction
	}
	done, err := v.takeTurn()
	if err != nil {
		return nil, err
	}
	defer done()
	table, err := downloads[name](v)
	if err != nil {
		return nil, err
	}
	file := new(bytes.Buffer)
	return file, table.Write(file, report.XLSX)
}
