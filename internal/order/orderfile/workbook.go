package orderfile

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxTags bounds the parts that excelize holds as trees, where a tag of five bytes takes hundreds.
const maxTags = 4_000_000

var errDamaged = errors.New("the workbook is damaged: open it in a spreadsheet and save it again, as .xlsx")

type workbook struct {
	*excelize.File

	// texts are the shared strings.
	texts   []string
	formats map[int]numberFormat
	// cells counts those of every sheet read so far.
	cells int
}

// readWorkbook reads the sheet that is named, or else the one visible sheet that has orders.
func readWorkbook(data []byte, sheet string) (t *table, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	// excelize trusts the indexes in a file, and an upload must not end its server.
	defer func() {
		if recover() != nil {
			t, err = nil, errDamaged
		}
	}()
	// With the two limits equal, nothing is unpacked to disk.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpackedBytes, UnzipXMLSizeLimit: MaxUnpackedBytes})
	if err != nil {
		return nil, errDamaged
	}
	defer func() { _ = file.Close() }()
	book := &workbook{File: file, formats: map[int]numberFormat{}}
	if err := book.loadTexts(); err != nil {
		return nil, errDamaged
	}
	if t, err = book.choose(sheet); err != nil {
		return nil, err
	}
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, errDamaged
	}
	t.date1904 = properties.Date1904 != nil && *properties.Date1904
	return t, nil
}

// checkArchive refuses what is too large or is no xlsx. The sizes can be trusted: archive/zip unpacks no more than is declared.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errDamaged
	}
	var size uint64
	has := map[string]bool{}
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, MaxUnpackedBytes+1); size > MaxUnpackedBytes {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB: copy the orders to a new one, or save them as CSV", MaxUnpackedBytes>>20)
		}
		has[part.Name] = true
	}
	switch {
	case has["content.xml"]:
		return errors.New("this is an OpenDocument file (.ods): save it as .xlsx or CSV")
	case has["xl/workbook.bin"]:
		return errors.New("this is a binary workbook (.xlsb): save it as .xlsx or CSV")
	case !has["xl/workbook.xml"]:
		return errors.New("this is a zip archive but no Excel workbook: unpack it, or save the orders as .xlsx or CSV")
	}
	tags := 0
	for _, part := range archive.File {
		content, err := fs.ReadFile(archive, part.Name)
		if err != nil && !part.FileInfo().IsDir() {
			return errDamaged
		}
		if !strings.HasPrefix(part.Name, "xl/worksheets/") && !strings.HasPrefix(part.Name, "xl/pivotCache/") {
			tags += bytes.Count(content, []byte("<"))
		}
	}
	if tags > maxTags {
		return errors.New("the workbook has too many texts, styles or formulas: copy the orders to a new one, or save them as CSV")
	}
	return nil
}

func (b *workbook) part(name string) []byte {
	stored, _ := b.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

// loadTexts has excelize load the shared strings, which it does when first asked for cells.
func (b *workbook) loadTexts() error {
	rows, err := b.Rows(b.GetSheetName(0))
	if err != nil {
		return err
	}
	if _, err := rows.Columns(excelize.Options{RawCellValue: true}); err != nil || b.SharedStrings == nil {
		return errDamaged
	}
	for _, item := range b.SharedStrings.SI {
		b.texts = append(b.texts, item.String())
	}
	return rows.Close()
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Target string `xml:"Target,attr"`
}

// sheetParts returns the name in the archive of each sheet, by relationship id.
func (b *workbook) sheetParts() (map[string]string, error) {
	var list struct{ Relationship []relationship }
	if xml.Unmarshal(b.part("xl/_rels/workbook.xml.rels"), &list) != nil {
		return nil, errDamaged
	}
	parts := map[string]string{}
	for _, r := range list.Relationship {
		name, absolute := strings.CutPrefix(r.Target, "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		parts[r.ID] = name
	}
	return parts, nil
}

func (b *workbook) choose(wanted string) (*table, error) {
	parts, err := b.sheetParts()
	if err != nil {
		return nil, err
	}
	var all, withOrders, read []string
	var best *table
	var bestName string
	var bestErr error
	most := -1
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		name, hidden := fmt.Sprintf("%.40q", sheet.Name), sheet.State != "" && sheet.State != "visible"
		if hidden {
			name += " (hidden)"
		}
		all = append(all, name)
		if wanted == "" && hidden || wanted != "" && !strings.EqualFold(tidy(wanted), tidy(sheet.Name)) {
			continue
		}
		if slices.Contains(read, parts[sheet.ID]) || b.part(parts[sheet.ID]) == nil {
			return nil, errDamaged
		}
		read = append(read, parts[sheet.ID])
		// A sheet of something else may be over a limit, and do no harm.
		t, err := b.readSheet(b.part(parts[sheet.ID]))
		if errors.Is(err, errDamaged) || errors.Is(err, errTooManyCells) {
			return nil, err
		}
		header, found := findHeader(t.rows)
		if found == len(required) && header < len(t.rows)-1 {
			withOrders = append(withOrders, name)
			found++
		}
		if found > most {
			best, bestName, bestErr, most = t, name, err, found
		}
	}
	switch {
	case best == nil:
		return nil, fmt.Errorf("there is no such sheet: give --sheet one of %s", strings.Join(all, ", "))
	case len(withOrders) > 1:
		return nil, fmt.Errorf("the sheets %s all have orders: choose one with --sheet", strings.Join(withOrders, ", "))
	case len(all) > 1:
		best.notes = append(best.notes, fmt.Sprintf("read only the sheet %s, of %s: --sheet chooses another", bestName, strings.Join(all, ", ")))
	}
	return best, bestErr
}
