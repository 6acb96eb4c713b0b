package orderfile

import (
	"archive/zip"
	"errors"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/taktworks/takt/sdk/phrase"
)

// maxParts bounds the files in a workbook's archive, and so its sheets and relationships.
const maxParts = 10_000

const copyOrders phrase.Text = "copy the orders to a new workbook, or save them as CSV"

var (
	errDamaged     = errors.New("the workbook is damaged: open it in a spreadsheet and save it again, as .xlsx")
	errNotWorkbook = errors.New("this is a zip archive but no Excel workbook: unpack it, or save the orders as .xlsx or CSV")
	errParts       = phrase.Errorf("the workbook has more than %d parts: %s", maxParts, copyOrders)
	errUnpacked    = phrase.Errorf("the workbook unpacks to more than the limit of %d MiB: %s", MaxUnpackedBytes>>20, copyOrders)
)

// officePackage is a zip archive of XML parts that name one another, as in ECMA-376 part 2. No part is ever held whole.
type officePackage struct {
	// parts are keyed by partKey.
	parts map[string]*zip.File
	xml   xmlReader
}

// openPackage refuses what is too large. The sizes can be trusted: archive/zip unpacks no more than is declared.
func openPackage(file *io.SectionReader, throttled *throttle) (*officePackage, error) {
	w := newWindow(throttled)
	// archive/zip holds every entry of the directory, whatever count the archive declares.
	const directoryEntry = "PK\x01\x02"
	w.reset(fromStart(file))
	if w.count(directoryEntry) > maxParts {
		return nil, errParts
	}
	archive, err := zip.NewReader(file, file.Size())
	if err != nil {
		return nil, errDamaged
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	p := &officePackage{parts: map[string]*zip.File{}, xml: xmlReader{window: w}}
	var size uint64
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, MaxUnpackedBytes+1)
		if size > MaxUnpackedBytes {
			return nil, errUnpacked
		}
		key := partKey(part.Name)
		if p.parts[key] != nil && !part.FileInfo().IsDir() {
			return nil, errDamaged
		}
		p.parts[key] = part
	}
	return p, nil
}

// partKey is the same for all the spellings of a part's name.
func partKey(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return path.Join("/", strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// walk calls visit at the start of each child of a part's root. A part that is not there has none.
func (p *officePackage) walk(key string, visit func(x *xmlReader)) error {
	if p.parts[key] == nil {
		return nil
	}
	content, err := p.parts[key].Open()
	if err != nil {
		return errDamaged
	}
	defer content.Close() //nolint:errcheck // It is only read.
	x := &p.xml
	x.begin(transform.NewReader(content, utf.BOMOverride(transform.Nop)))
	for x.child(0) {
		for x.child(1) {
			visit(x)
		}
	}
	return x.fault
}

// relationship leads from one part to another.
type relationship struct {
	// kind is the last word of the type, which the strict and the transitional formats share.
	id, kind, target string
}

// relationships returns those of a part, or with "/" those of the package.
func (p *officePackage) relationships(key string) (list []relationship, err error) {
	folder, name := path.Split(key)
	err = p.walk(path.Join(folder, "_rels", name+".rels"), func(x *xmlReader) {
		if len(list) == maxParts {
			x.fail(errParts)
		}
		target := shortAttribute(x, "Target")
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		list = append(list, relationship{id: shortAttribute(x, "Id"), kind: path.Base(shortAttribute(x, "Type")), target: partKey(target)})
	})
	return list, err
}

// targetOf returns the part that the first relationship of a kind leads to, or else the usual one.
func targetOf(list []relationship, kind, usual string) string {
	for _, r := range list {
		if r.kind == kind {
			return r.target
		}
	}
	return usual
}

// shortAttribute is for a name that is kept. One that is cut short matches nothing.
func shortAttribute(x *xmlReader, name string) string {
	value := x.attribute(name)
	return string(value[:min(len(value), maxNameBytes)])
}
