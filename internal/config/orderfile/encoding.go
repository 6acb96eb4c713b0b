package orderfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/taktworks/takt/sdk/phrase"
)

var errNotText = errors.New("the file is not text or a workbook: save the orders as .xlsx, CSV or JSON")

// codePageGuess is how a file was read that is not Unicode and was given no encoding.
type codePageGuess struct {
	name string
	// rival is another code page that fits the text equally well.
	rival string
}

// source is a text file. It is decoded as it is read, since a copy could be three times its size.
type source struct {
	file      *io.SectionReader
	encoding  encoding.Encoding
	guess     codePageGuess
	throttled *throttle
	// marks is the length in UTF-8 of the byte-order marks before the text, and start is the text's first maxTokenBytes.
	marks int64
	start string
}

// open returns the text in UTF-8. Bytes that mean nothing become U+FFFD, which is a fault in a cell that is used.
func (s *source) open() io.Reader {
	text := s.encoding.NewDecoder().Reader(fromStart(s.file))
	// An error comes again with the next read.
	_, _ = io.CopyN(io.Discard, text, s.marks)
	return text
}

// decode finds out how a text file is encoded.
func decode(file *io.SectionReader, head []byte, name string, throttled *throttle) (s *source, err error) {
	s = &source{throttled: throttled}
	if name != "" {
		if s.encoding, err = htmlindex.Get(name); err != nil {
			s.encoding, _ = ianaindex.IANA.Encoding(name)
		}
		if s.encoding == nil {
			return nil, phrase.Errorf("there is no encoding %.40q: give --encoding a name such as utf-8, windows-1252, cp850 or macintosh", name)
		}
	}
	if marked := byMark(head); marked != nil {
		s.encoding = marked
	}
	if s.encoding == nil {
		s.encoding = byZeros(head)
	}
	if s.encoding == nil {
		s.encoding, s.guess = byContent(sample(file, throttled))
	}
	s.file = trimEnd(file, s.encoding)
	start, err := io.ReadAll(io.LimitReader(s.open(), maxTokenBytes+int64(len("\ufeff"))))
	if err != nil {
		return nil, unreadable(err)
	}
	s.start = string(bytes.TrimLeft(start, "\ufeff"))
	s.marks = int64(len(start) - len(s.start))
	if bytes.Count(start[:min(len(start), headBytes)], []byte{0}) > 3 {
		return nil, errNotText
	}
	return s, nil
}

// trimEnd drops the Ctrl-Z and the zeros with which DOS programs end a file.
func trimEnd(file *io.SectionReader, e encoding.Encoding) *io.SectionReader {
	one, _ := e.NewEncoder().String("a")
	two, _ := e.NewEncoder().String("aa")
	unit := int64(max(1, len(two)-len(one)))
	from := max(0, file.Size()-maxTokenBytes)
	end := make([]byte, file.Size()-from)
	if n, _ := file.ReadAt(end, from); n < len(end) {
		return file
	}
	size := from + int64(len(bytes.TrimRight(end, "\x1a\x00")))
	return io.NewSectionReader(file, 0, min(file.Size(), (size+unit-1)/unit*unit))
}

func byMark(data []byte) encoding.Encoding {
	switch begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }; {
	case begins("\xef\xbb\xbf"):
		return utf.UTF8
	case begins("\xff\xfe\x00\x00"), begins("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case begins("\xff\xfe"), begins("\xfe\xff"):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	}
	return nil
}

// byZeros recognises UTF-16 with no mark. It returns nil for anything else.
func byZeros(start []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch often := len(start) / 4; {
	case zeros[1] > often && zeros[0] <= often:
		return utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case zeros[0] > often && zeros[1] <= often:
		return utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	}
	return nil
}

// byContent tells UTF-8 from a code page.
func byContent(sample []byte) (encoding.Encoding, codePageGuess) {
	// A code page hardly ever forms a UTF-8 sequence by chance, so a file with many is UTF-8 with some damage.
	whole, broken := 0, 0
	for data := sample; len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			whole++
		} else if r == utf8.RuneError {
			broken++
		}
		data = data[size:]
	}
	if whole >= broken {
		return utf.UTF8, codePageGuess{}
	}
	return guessCodePage(sample)
}

// sample returns a file's bytes that are not ASCII, each with the bytes beside it, until it has enough to judge by.
func sample(file *io.SectionReader, throttled *throttle) (kept []byte) {
	const enough = 2 << 20
	w := newWindow(throttled)
	w.reset(fromStart(file))
	before := byte(' ')
	for v := w.view(); len(v) > 0 && len(kept) < enough; v = w.view() {
		for _, b := range v {
			switch {
			case b|before <= unicode.MaxASCII:
			case before <= unicode.MaxASCII:
				kept = append(kept, before, b)
			default:
				kept = append(kept, b)
			}
			before = b
		}
		w.skip(len(v))
	}
	return kept
}

// guessCodePage chooses among those of Excel's three kinds of CSV, by which reads most like English or Spanish.
func guessCodePage(data []byte) (best encoding.Encoding, guess codePageGuess) {
	fewest := len(data) + 1
	for _, page := range []struct {
		name string
		*charmap.Charmap
	}{{"windows-1252", charmap.Windows1252}, {"cp850", charmap.CodePage850}, {"macintosh", charmap.Macintosh}} {
		at := func(i int) rune {
			if i < 0 || i == len(data) {
				return ' '
			}
			return page.DecodeByte(data[i])
		}
		n := 0
		for i, b := range data {
			if b > unicode.MaxASCII && !fits(at(i-1), at(i), at(i+1)) {
				n++
			}
		}
		if n < fewest {
			best, fewest = page.Charmap, n
			guess = codePageGuess{name: page.name}
		} else if n == fewest {
			guess.rival = page.name
		}
	}
	return best, guess
}

// oddities counts the characters that English or Spanish would not have where they stand.
func oddities(text string) (n int) {
	before := ' '
	for i, r := range text {
		if r > unicode.MaxASCII {
			after, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(r):])
			if !fits(before, r, after) {
				n++
			}
		}
		before = r
	}
	return n
}

func fits(before, r, after rune) bool {
	left, right := unicode.IsLetter(before), unicode.IsLetter(after)
	switch {
	case strings.ContainsRune("áéíóúüñäëöâîôç", r):
		// Three in a row are another alphabet.
		return (left || right) && (before <= unicode.MaxASCII || after <= unicode.MaxASCII)
	case strings.ContainsRune("ÁÉÍÓÚÜÑÄËÖÇ", r):
		return (left || right) && !unicode.IsLower(before)
	case strings.ContainsRune("“”‘–—€°ºª«»®\u00a0", r):
		return !left || !right
	}
	return r == '’'
}

// warning says why a cell may have been misread, if it may.
func (g codePageGuess) warning(c cell) phrase.Text {
	text := c.text
	const remedy phrase.Text = "save the file as CSV UTF-8, or give --encoding, such as"
	switch {
	case g.name == "" || text == "" || c.ascii:
		return ""
	case oddities(text) > 0:
		return phrase.Sprintf("the file does not name its encoding, and as %s this reads %q: %s %[1]s or windows-1250", g.name, text, remedy)
	case g.rival != "":
		return phrase.Sprintf("the file does not name its encoding, and this reads %q as %s but otherwise as %s: %s %[2]s", text, g.name, g.rival, remedy)
	}
	return ""
}
