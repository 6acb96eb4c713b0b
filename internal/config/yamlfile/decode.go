package yamlfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
)

const (
	saveAsUTF8 = "save the file as plain text in UTF-8"
	useAnchors = "check that it is the right file, or use anchors for what repeats"
)

// decode returns the file as UTF-8 with LF line ends. Bytes of an unknown code page become
// U+FFFD, which does no harm in a comment and is refused in a value.
func decode(data []byte) (string, *Fault) {
	if len(data) > MaxBytes {
		return "", &Fault{Cause: fmt.Sprintf("the file is larger than %d MiB", MaxBytes>>20), Remedy: useAnchors}
	}
	decoded, err := encodingOf(data).NewDecoder().Bytes(data)
	if err != nil {
		return "", &Fault{Cause: "the file's encoding is unknown", Remedy: saveAsUTF8}
	}
	// DOS editors end a file with Ctrl-Z.
	text := strings.TrimSuffix(string(decoded), "\x1a")
	var tidied strings.Builder
	number := 0
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		number++
		if at := strings.IndexFunc(line, isControl); at >= 0 {
			r, _ := utf8.DecodeRuneInString(line[at:])
			return "", &Fault{Line: number, Cause: fmt.Sprintf("control character %U is not text", r), Remedy: saveAsUTF8}
		}
		if number > 1 {
			tidied.WriteByte('\n')
		}
		tidied.WriteString(tidy(line))
	}
	return tidied.String(), nil
}

// encodingOf goes by the byte-order mark or, as YAML does without one, by the zero byte
// that UTF-16 gives to a first character in ASCII.
func encodingOf(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return unicode.UTF8
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return unicode.UTF8BOM
}

func isControl(r rune) bool { return r < ' ' && r != '\t' }

// tidy drops what nobody can see and the lexer trips over: blanks at the end of a line, tabs
// before a comment, and the byte-order marks left by joining files.
func tidy(line string) string {
	line = strings.TrimRight(strings.TrimLeft(line, "\ufeff"), " \t\u00a0")
	if rest := strings.TrimLeft(line, " \t"); strings.HasPrefix(rest, "#") {
		return strings.Repeat(" ", len(line)-len(rest)) + rest
	}
	return line
}
