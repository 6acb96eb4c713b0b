package report_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/report"
)

func write(t *testing.T, table report.Table, f report.Format) string {
	t.Helper()
	var out bytes.Buffer
	if err := table.Write(&out, f); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func workbook(t *testing.T, table report.Table) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(write(t, table, report.XLSX)))
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func TestEachFormat(t *testing.T) {
	table := report.Table{
		Name: "rows", Zone: report.Zone("America/Lima"), Columns: []string{"lot", "good", "oee", "fault_s", "at", "due", "cp"},
		Rows: [][]report.Cell{{
			report.Text("007, ñ"), report.Number(-12), report.Ratio(0.75554), report.Seconds(3725.5),
			report.Time(timestamppb.New(time.Date(2027, 1, 25, 11, 0, 0, 0, time.UTC))), report.Flag(true), report.Number(math.NaN()),
		}},
		Annexes: []report.Table{{Name: "more", Columns: []string{"n"}}},
	}
	for format, want := range map[report.Format]string{
		report.Plain: "LOT     GOOD  OEE    FAULT    AT                   DUE  CP\n007, ñ  -12   75.6%  1:02:06  2027-01-25 06:00:00  yes  -\n",
		report.JSON:  `{"rows":[{"lot":"007, ñ","good":-12,"oee":0.75554,"fault_s":3725.5,"at":"2027-01-25T06:00:00-05:00","due":true,"cp":null}],"more":[]}` + "\n",
		report.CSV:   "\ufefflot,good,oee,fault_s,at,due,cp\r\n\"007, ñ\",-12,0.75554,3725.5,2027-01-25T06:00:00-05:00,true,\r\n",
	} {
		if got := write(t, table, format); got != want {
			t.Errorf("%s is\n%q, want\n%q", format, got, want)
		}
	}
	book := workbook(t, table)
	rows, _ := book.GetRows("rows")
	if got := strings.Join(append(rows[1], book.GetSheetList()...), "|"); strings.ReplaceAll(got, "||", "|") != "007, ñ|-12|75.6%|3725.5|2027-01-25 06:00:00|TRUE|rows|more" {
		t.Errorf("the workbook has %s", got)
	}
}

func TestUsersTextNeverBecomesAFormula(t *testing.T) {
	for text, inCSV := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1+1": "'-1+1", "@SUM(A1)": "'@SUM(A1)", " \u00a0=1": " \u00a0'=1", "\t=1": "\t'=1", "＝1": "'＝1",
		"a;=1+1": "a;'=1+1", "a;\"=1": "a;\"'=1", "a\n=1": "a\n'=1", "A-1 = b": "A-1 = b", "\x1b[2J": "\x1b[2J",
	} {
		table := report.Table{Name: "rows", Columns: []string{"lot"}, Rows: [][]report.Cell{{report.Text(text)}}}
		if records, err := csv.NewReader(strings.NewReader(write(t, table, report.CSV))).ReadAll(); err != nil || records[1][0] != inCSV {
			t.Errorf("%q is %q in CSV (%v)", text, records, err)
		}
		var parsed struct{ Rows []struct{ Lot string } }
		if err := json.Unmarshal([]byte(write(t, table, report.JSON)), &parsed); err != nil || parsed.Rows[0].Lot != text {
			t.Errorf("%q is %v in JSON (%v)", text, parsed, err)
		}
		if shown := write(t, table, report.Plain); strings.Count(shown, "\n") != 2 || strings.ContainsAny(shown, "\t\x1b") {
			t.Errorf("%q is shown as %q", text, shown)
		}
		book := workbook(t, table)
		formula, _ := book.GetCellFormula("rows", "A2")
		if kind, _ := book.GetCellType("rows", "A2"); formula != "" || kind != excelize.CellTypeInlineString {
			t.Errorf("%q is a cell of type %v with the formula %q", text, kind, formula)
		}
	}
}
