package report

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/xuri/excelize/v2"
)

func (t Table) writeXLSX(w io.Writer) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.SetSheetName(book.GetSheetName(0), t.Name); err != nil {
		return err
	}
	for _, sheet := range append([]Table{t}, t.Annexes...) {
		if err := sheet.addTo(book); err != nil {
			return err
		}
	}
	return book.Write(w)
}

func (t Table) addTo(book *excelize.File) error {
	if len(t.Rows) >= excelize.TotalRows {
		return fmt.Errorf("the report has %d rows, and a sheet holds %d: use CSV", len(t.Rows), excelize.TotalRows-1)
	}
	if _, err := book.NewSheet(t.Name); err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	style := func(s excelize.Style) int {
		id, failure := book.NewStyle(&s)
		err = errors.Join(err, failure)
		return id
	}
	// Text has the text format, so that editing the cell makes no formula of it either.
	styles := [moment + 1]int{
		text: style(excelize.Style{NumFmt: 49}), ratio: style(excelize.Style{CustomNumFmt: new("0.0%")}),
		moment: style(excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm:ss")}),
	}
	bold := style(excelize.Style{Font: &excelize.Font{Bold: true}})
	values := make([]any, len(t.Columns))
	for i, key := range t.Columns {
		values[i] = excelize.Cell{StyleID: bold, Value: key}
	}
	err = errors.Join(err, sheet.SetColWidth(1, len(t.Columns), 20),
		sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), sheet.SetRow("A1", values))
	for i := 0; i < len(t.Rows) && err == nil; i++ {
		for j, c := range t.Rows[i] {
			values[j] = c.xlsx(t.Zone, styles[c.kind])
		}
		err = sheet.SetRow(fmt.Sprint("A", i+2), values)
	}
	return errors.Join(err, sheet.Flush())
}

func (c Cell) xlsx(zone *time.Location, style int) excelize.Cell {
	cell := excelize.Cell{StyleID: style}
	switch c.kind {
	case none:
	case text:
		cell.Value = c.text
	case flag:
		cell.Value = c.text == "true"
	case moment:
		// A sheet knows no time zones, so it gets what the plant's clocks read.
		_, offset := c.at.In(zone).Zone()
		cell.Value = c.at.Add(time.Duration(offset) * time.Second).Truncate(time.Second)
	default:
		cell.Value = c.number
	}
	return cell
}
