package orderfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var errNotText = errors.New("the file is not text or a workbook: save the orders as .xlsx, CSV or JSON")

// codePageGuess is how a file was read that is not Unicode and was given no encoding.
type codePageGuess struct {
	name string
	// rival is another code page that reads as well.
	rival string
}

// decode returns a file's text. Bytes that mean nothing become U+FFFD, which is a fault in a cell that is used.
func decode(data []byte, name string) (text string, guess codePageGuess, err error) {
	var e encoding.Encoding
	if name != "" {
		if e, err = htmlindex.Get(name); err != nil {
			e, _ = ianaindex.IANA.Encoding(name)
		}
		if e == nil {
			return "", guess, fmt.Errorf("there is no encoding %.40q: give --encoding a name such as utf-8, windows-1252, cp850 or macintosh", name)
		}
	}
	if marked := byMark(data); marked != nil {
		e = marked
	}
	if e == nil {
		e = byContent(data)
	}
	if e == nil {
		text, guess = guessCodePage(data)
	} else {
		decoded, err := e.NewDecoder().Bytes(data)
		if err != nil {
			return "", guess, errNotText
		}
		text = string(decoded)
	}
	// DOS programs end a file with Ctrl-Z.
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a\x00")
	if strings.Count(text[:min(len(text), 1024)], "\x00") > 3 {
		return "", guess, errNotText
	}
	return text, guess, nil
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

// byContent recognises Unicode with no mark. It returns nil for a code page.
func byContent(data []byte) encoding.Encoding {
	var zeros [2]int
	start := data[:min(len(data), 1024)]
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
	// A code page hardly ever forms a UTF-8 sequence by chance, so a file with many is UTF-8 with some damage.
	whole, broken := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			whole++
		} else if r == utf8.RuneError {
			broken++
		}
		data = data[size:]
	}
	if whole >= broken {
		return utf.UTF8
	}
	return nil
}

// guessCodePage chooses among those of Excel's three kinds of CSV, by which reads most like English or Spanish.
func guessCodePage(data []byte) (text string, guess codePageGuess) {
	fewest := len(data) + 1
	for _, page := range []struct {
		name string
		*charmap.Charmap
	}{{"windows-1252", charmap.Windows1252}, {"cp850", charmap.CodePage850}, {"macintosh", charmap.Macintosh}} {
		var read strings.Builder
		for _, b := range data {
			read.WriteRune(page.DecodeByte(b))
		}
		if n := oddities(read.String()); n < fewest {
			text, guess, fewest = read.String(), codePageGuess{name: page.name}, n
		} else if n == fewest {
			guess.rival = page.name
		}
	}
	return text, guess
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

// doubt says why a cell may have been misread, if it may.
func (g codePageGuess) doubt(c cell) string {
	text := c.text
	const remedy = "save the file as CSV UTF-8, or give --encoding, such as"
	switch {
	case g.name == "" || text == "" || c.ascii:
		return ""
	case oddities(text) > 0:
		return fmt.Sprintf("the file does not name its encoding, and as %s this reads %q: %s %[1]s or windows-1250", g.name, text, remedy)
	case g.rival != "":
		return fmt.Sprintf("the file does not name its encoding, and this reads %q as %s but otherwise as %s: %s %[2]s", text, g.name, g.rival, remedy)
	}
	return ""
}
