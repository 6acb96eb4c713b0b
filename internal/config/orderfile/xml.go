package orderfile

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/taktworks/takt/sdk/phrase"
)

// The limits of a workbook's XML.
const (
	maxXMLDepth   = 64
	maxAttributes = 256
	// maxTags counts all but the end tags, in every part that is read.
	maxTags      = 16_000_000
	maxNameBytes = 256
)

var (
	errXMLDepth   = phrase.Errorf("the workbook's XML is nested more than %d deep: %s", maxXMLDepth, copyOrders)
	errAttributes = phrase.Errorf("the workbook has an XML tag with more than %d attributes: %s", maxAttributes, copyOrders)
	errLongXML    = phrase.Errorf("the workbook has a text or an XML tag of over %d MiB: %s", maxTokenBytes>>20, copyOrders)
	errTags       = phrase.Errorf("the workbook has more than %d XML tags: %s", maxTags, copyOrders)
)

// xmlReader walks the elements of a workbook's parts, without their namespaces. It is not encoding/xml because
// that holds a tag of any size in memory, and is too slow to reach a limit at the end of a large sheet in time.
type xmlReader struct {
	*window

	// name and attributes are those of the last start tag, and chars is the last text. They are valid until the next token.
	name, chars []byte
	attributes  []attribute
	// open holds the names of the open elements end to end, and starts says where each begins.
	open   []byte
	starts []int
	// selfClosed is set while the end of an element such as <c/> is still to be reported.
	selfClosed bool
	tags       int
	// fault ends the walk.
	fault error
}

type attribute struct{ name, value []byte }

type xmlToken uint8

const (
	noToken xmlToken = iota
	startTag
	endTag
	escapedText
	literalText
	remark
)

// begin starts on another part. The count of tags goes on.
func (x *xmlReader) begin(part io.Reader) {
	x.reset(part)
	x.open, x.starts = x.open[:0], x.starts[:0]
	x.selfClosed, x.fault = false, nil
}

// fail ends the walk with its first error, if err is one.
func (x *xmlReader) fail(err error) xmlToken {
	if x.fault == nil {
		x.fault = err
	}
	return noToken
}

func (x *xmlReader) depth() int { return len(x.starts) }

// child moves to the next child of the element that is open at a depth, or else to that element's end.
func (x *xmlReader) child(parent int) bool {
	for {
		switch token := x.next(); {
		case token == noToken, x.depth() < parent:
			return false
		case token == startTag && x.depth() == parent+1:
			return true
		}
	}
}

// is reports whether the last start tag has a name.
func (x *xmlReader) is(name string) bool { return string(x.name) == name }

// attribute returns a value from the last start tag, or nil.
func (x *xmlReader) attribute(name string) []byte {
	for _, a := range x.attributes {
		if string(a.name) != name {
			continue
		}
		if bytes.IndexByte(a.value, '&') >= 0 {
			return x.unescape(nil, a.value)
		}
		return a.value
	}
	return nil
}

// flag reads an attribute that is true or false.
func (x *xmlReader) flag(name string) bool {
	value := bytes.TrimSpace(x.attribute(name))
	return string(value) == "1" || bytes.EqualFold(value, []byte("true"))
}

// text appends the text of the element that has just begun, and moves to its end.
func (x *xmlReader) text(to []byte) []byte {
	for depth := x.depth(); x.depth() >= depth; {
		switch x.next() {
		case noToken:
			return to
		case escapedText:
			to = x.unescape(to, x.chars)
		case literalText:
			to = append(to, x.chars...)
		}
		if len(to) > maxTokenBytes {
			x.fail(errLongXML)
		}
	}
	return to
}

func (x *xmlReader) next() xmlToken {
	if x.fault != nil {
		return noToken
	}
	if x.selfClosed {
		x.selfClosed = false
		return x.pop()
	}
	v := x.view()
	switch {
	case len(v) == 0 && x.depth() == 0 && errors.Is(x.err, io.EOF):
		return noToken
	case len(v) == 0:
		return x.fail(errDamaged)
	case v[0] != '<':
		return x.readText(v)
	case len(v) > 1 && v[1] == '/':
		return x.readEndTag(v)
	case x.tags == maxTags:
		return x.fail(errTags)
	}
	x.tags++
	if len(v) > 1 && (v[1] == '!' || v[1] == '?') {
		return x.readSection(v)
	}
	return x.readStartTag(v)
}

// unfinished fails on a token that does not end within the view.
func (x *xmlReader) unfinished(v []byte) xmlToken {
	if len(v) > maxTokenBytes {
		return x.fail(errLongXML)
	}
	return x.fail(errDamaged)
}

func (x *xmlReader) readText(v []byte) xmlToken {
	n := bytes.IndexByte(v, '<')
	if n < 0 && len(v) > maxTokenBytes {
		return x.fail(errLongXML)
	} else if n < 0 {
		n = len(v)
	}
	x.chars = v[:n]
	x.skip(n)
	return escapedText
}

// readSection reads CDATA, a comment or an instruction. A workbook may not declare a document type, and so no entity.
func (x *xmlReader) readSection(v []byte) xmlToken {
	for _, s := range [...]struct {
		start, end string
		token      xmlToken
	}{{"<![CDATA[", "]]>", literalText}, {"<!--", "-->", remark}, {"<?", "?>", remark}} {
		inside, begins := bytes.CutPrefix(v, []byte(s.start))
		if !begins {
			continue
		}
		n := bytes.Index(inside, []byte(s.end))
		if n < 0 {
			return x.unfinished(v)
		}
		x.chars = inside[:n]
		x.skip(len(s.start) + n + len(s.end))
		return s.token
	}
	return x.fail(errDamaged)
}

func (x *xmlReader) readEndTag(v []byte) xmlToken {
	if x.depth() == 0 {
		return x.fail(errDamaged)
	}
	rest, matches := bytes.CutPrefix(v[len("</"):], x.open[x.starts[x.depth()-1]:])
	rest = rest[skipBlanks(rest, 0):]
	switch {
	case len(rest) == 0:
		return x.unfinished(v)
	case !matches || rest[0] != '>':
		return x.fail(errDamaged)
	}
	x.skip(len(v) - len(rest) + 1)
	return x.pop()
}

func (x *xmlReader) pop() xmlToken {
	last := x.depth() - 1
	x.open, x.starts = x.open[:x.starts[last]], x.starts[:last]
	return endTag
}

func (x *xmlReader) readStartTag(v []byte) xmlToken {
	local, i := scanName(v, 1)
	switch {
	case i == 1 || i > maxNameBytes:
		return x.fail(errDamaged)
	case x.depth() == maxXMLDepth:
		return x.fail(errXMLDepth)
	}
	x.name, x.attributes = v[local:i], x.attributes[:0]
	x.starts = append(x.starts, len(x.open))
	x.open = append(x.open, v[1:i]...)
	for x.fault == nil {
		i = skipBlanks(v, i)
		switch {
		case i < len(v) && v[i] == '>':
			x.skip(i + 1)
			return startTag
		case i+1 >= len(v):
			return x.unfinished(v)
		case v[i] == '/' && v[i+1] == '>':
			x.selfClosed = true
			x.skip(i + 2)
			return startTag
		case len(x.attributes) == maxAttributes:
			return x.fail(errAttributes)
		}
		i = x.readAttribute(v, i)
	}
	return noToken
}

// readAttribute reads name="value", and returns where it ends.
func (x *xmlReader) readAttribute(v []byte, start int) int {
	local, end := scanName(v, start)
	equals := skipBlanks(v, end)
	quote := skipBlanks(v, equals+1)
	if quote >= len(v) {
		return len(v)
	}
	if end == start || v[equals] != '=' || v[quote] != '"' && v[quote] != '\'' {
		x.fail(errDamaged)
		return start
	}
	n := bytes.IndexByte(v[quote+1:], v[quote])
	if n < 0 {
		return len(v)
	}
	a := attribute{name: v[local:end], value: v[quote+1:][:n]}
	if string(v[start:local]) == "xmlns:" {
		a.name = nil // xmlns:r is not the attribute r
	}
	x.attributes = append(x.attributes, a)
	return quote + n + 2
}

// scanName returns where a name begins after its prefix, and where it ends.
func scanName(v []byte, start int) (local, end int) {
	local = start
	for end = start; end < len(v); end++ {
		switch c := v[end]; {
		case c > '>':
		case c == ':':
			local = end + 1
		case c != '-' && c != '.' && (c < '0' || c > '9'):
			return local, end
		}
	}
	return local, end
}

func skipBlanks(v []byte, i int) int {
	for i < len(v) && (v[i] == ' ' || v[i] == '\n' || v[i] == '\t' || v[i] == '\r') {
		i++
	}
	return i
}

// unescape appends a text with its entities replaced.
func (x *xmlReader) unescape(to, text []byte) []byte {
	for {
		start := bytes.IndexByte(text, '&')
		if start < 0 {
			return append(to, text...)
		}
		name, rest, closed := bytes.Cut(text[start+1:], []byte(";"))
		r, known := entity(name)
		if !closed || !known {
			x.fail(errDamaged)
			return to
		}
		to = utf8.AppendRune(append(to, text[:start]...), r)
		text = rest
	}
}

func entity(name []byte) (r rune, known bool) {
	switch string(name) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numbered := bytes.CutPrefix(name, []byte("#"))
	digits, hex := bytes.CutPrefix(digits, []byte("x"))
	base := 10
	if hex {
		base = 16
	}
	n, err := strconv.ParseUint(string(digits), base, 21)
	return rune(n), numbered && err == nil
}
