package orderfile

import (
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

// The limits of what a workbook's sheets share.
const (
	maxTexts   = 2_000_000
	maxStyles  = 1_000_000
	maxFormats = 10_000
)

var errTooManyStyles = phrase.Errorf("the workbook has too many texts, styles or number formats: %s", copyOrders)

type workbook struct {
	*officePackage

	sheets   []sheet
	date1904 bool
	// uncalculated is set if the program that wrote the workbook left its formulas for a spreadsheet to work out.
	uncalculated bool
	// texts holds the shared strings end to end, and textEnds says where each ends.
	texts    []byte
	textEnds []uint32
	// styles gives each style's place in formats.
	styles  []uint16
	formats []numberFormat
	// tally counts for every sheet read so far.
	tally tally
}

type sheet struct {
	name, part string
	hidden     bool
}

// readWorkbook reads the sheet that is named, or else the one visible sheet that has orders.
func readWorkbook(file *io.SectionReader, sheet string, throttled *throttle) (*table, error) {
	p, err := openPackage(file, throttled)
	if err != nil {
		return nil, err
	}
	main, err := findWorkbook(p)
	if err != nil {
		return nil, err
	}
	links, err := p.relationships(main)
	if err != nil {
		return nil, err
	}
	b := &workbook{officePackage: p}
	if err := b.loadSheets(main, links); err != nil {
		return nil, err
	}
	if err := b.loadStyles(targetOf(links, "styles", path.Join(path.Dir(main), "styles.xml"))); err != nil {
		return nil, err
	}
	if err := b.loadTexts(targetOf(links, "sharedStrings", path.Join(path.Dir(main), "sharedstrings.xml"))); err != nil {
		return nil, err
	}
	return b.choose(sheet)
}

// findWorkbook returns the key of the package's main part.
func findWorkbook(p *officePackage) (string, error) {
	links, err := p.relationships("/")
	switch main := targetOf(links, "officeDocument", "/xl/workbook.xml"); {
	case err != nil:
		return "", err
	case p.parts["/content.xml"] != nil:
		return "", errors.New("this is an OpenDocument file (.ods): save it as .xlsx or CSV")
	case p.parts["/xl/workbook.bin"] != nil, path.Ext(main) == ".bin":
		return "", errors.New("this is a binary workbook (.xlsb): save it as .xlsx or CSV")
	case p.parts[main] == nil:
		return "", errNotWorkbook
	default:
		return main, nil
	}
}

func (b *workbook) loadSheets(main string, links []relationship) error {
	targets := map[string]string{}
	for _, link := range links {
		targets[link.id] = link.target
	}
	err := b.walk(main, func(x *xmlReader) {
		switch string(x.name) {
		case "workbookPr":
			b.date1904 = b.date1904 || x.flag("date1904")
		case "calcPr":
			b.uncalculated = x.flag("fullCalcOnLoad")
		case "sheets":
			for x.child(2) {
				if len(b.sheets) == maxParts {
					x.fail(errParts)
				}
				state := shortAttribute(x, "state")
				b.sheets = append(b.sheets, sheet{name: shortAttribute(x, "name"), part: targets[shortAttribute(x, "id")], hidden: state != "" && state != "visible"})
			}
		}
	})
	if err == nil && b.sheets == nil {
		return errNotWorkbook
	}
	return err
}

func (b *workbook) loadStyles(key string) error {
	b.formats = slices.Clone(builtInFormats)
	// places says where in formats the workbook's own are, and ids which format each style has.
	places := map[int]int{}
	var ids []int
	err := b.walk(key, func(x *xmlReader) {
		ofFormats, ofStyles := x.is("numFmts"), x.is("cellXfs")
		for x.child(2) {
			id := decimal.Int(string(x.attribute("numFmtId")))
			switch {
			case ofFormats && len(b.formats) == len(builtInFormats)+maxFormats, ofStyles && len(ids) == maxStyles:
				x.fail(errTooManyStyles)
			case ofFormats:
				places[id] = len(b.formats)
				b.formats = append(b.formats, parseFormat(shortAttribute(x, "formatCode")))
			case ofStyles:
				ids = append(ids, id)
			}
		}
	})
	for _, id := range ids {
		place, own := places[id]
		if !own && id > 0 && id < len(builtInFormats) {
			place = id
		}
		b.styles = append(b.styles, uint16(place))
	}
	return err
}

func (b *workbook) loadTexts(key string) error {
	if part := b.parts[key]; part != nil {
		// Growing by steps would hold two copies at once.
		b.texts = make([]byte, 0, min(part.UncompressedSize64, maxTextBytes))
	}
	var text []byte
	return b.walk(key, func(x *xmlReader) {
		if !x.is("si") {
			return
		}
		if len(b.textEnds) == maxTexts {
			x.fail(errTooManyStyles)
		}
		text = unescapeControls(readRichText(x, text[:0]))
		x.fail(b.tally.keep(len(text)))
		if x.fault == nil {
			b.texts = append(b.texts, text...)
			b.textEnds = append(b.textEnds, uint32(len(b.texts)))
		}
	})
}

// sharedText returns the text that a cell gives the number of.
func (b *workbook) sharedText(number []byte) ([]byte, error) {
	i, err := strconv.Atoi(strings.TrimSpace(string(number)))
	switch {
	case err != nil || i < 0 || i >= len(b.textEnds):
		return nil, errDamaged
	case i == 0:
		return b.texts[:b.textEnds[0]], nil
	}
	return b.texts[b.textEnds[i-1]:b.textEnds[i]], nil
}

func (b *workbook) choose(wanted string) (*table, error) {
	type candidate struct {
		name  string
		table *table
		err   error
		found int
	}
	var all, withOrders []string
	best := candidate{found: -1}
	read := map[string]bool{}
	for _, s := range b.sheets {
		name := fmt.Sprintf("%.40q", s.name)
		if s.hidden {
			name += " (hidden)"
		}
		all = append(all, name)
		if wanted == "" && s.hidden || wanted != "" && !strings.EqualFold(tidy(wanted), tidy(s.name)) {
			continue
		}
		if read[s.part] || b.parts[s.part] == nil {
			return nil, errDamaged
		}
		read[s.part] = true
		t, err := b.readSheet(s.part)
		// A sheet of something else may have too many rows or columns, and do no harm.
		if _, ofRow := errors.AsType[Fault](err); err != nil && !ofRow && !errors.Is(err, errTooManyRows) {
			return nil, err
		}
		header, found := findHeader(t.rows)
		if found == len(required) && (header < len(t.rows)-1 || err != nil) {
			withOrders = append(withOrders, name)
			found++
		}
		if found > best.found {
			best = candidate{name, t, err, found}
		}
	}
	switch {
	case best.table == nil:
		return nil, phrase.Errorf("there is no such sheet: give --sheet one of %s", listSheets(all))
	case len(withOrders) > 1:
		return nil, phrase.Errorf("the sheets %s all have orders: choose one with --sheet", listSheets(withOrders))
	case len(all) > 1:
		best.table.notes = append(best.table.notes, phrase.Sprintf("read only the sheet %s, of %s: --sheet chooses another", best.name, listSheets(all)))
	}
	return best.table, best.err
}

func listSheets(names []string) string {
	const shown = 60
	if len(names) > shown {
		names = append(slices.Clip(names[:shown]), "…")
	}
	return strings.Join(names, ", ")
}
