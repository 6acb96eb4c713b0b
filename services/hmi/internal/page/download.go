package page

import (
	"bytes"
	"mime"
	"net/http"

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
		d, err := v.downtime(downloadPages)
		table := report.Stops(d.pareto.GetWindow(), d.stops)
		table.Annexes = []report.Table{report.Pareto(d.pareto)}
		return table, err
	},
	"quality": func(v *view) (report.Table, error) {
		res, err := v.capabilities()
		return report.Quality(res), err
	},
	"alarms": func(v *view) (report.Table, error) {
		pages, err := v.alarmPages(downloadPages)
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
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": "takt-" + name + ".xlsx"}))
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
