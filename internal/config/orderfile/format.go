package orderfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

// numberFormat is a workbook's rule for showing a value, as in ECMA-376 part 1, 18.8.31.
type numberFormat struct {
	code string
	// kind is what the format makes of a number: numberCell or dateCell.
	kind cellKind
	// sections are for a positive number, a negative one, zero and text, unless they have conditions.
	sections []formatSection
}

// formatSection is one of the parts that semicolons divide a format into.
type formatSection struct {
	// layout is the text that is shown, with placeholders.
	layout string
	// relation is one of < <= > >= = <>, or empty if the section has no condition.
	relation string
	bound    float64
	// grouped is set if thousands are marked, and inexact if something else depends on the viewer or is not worked out here.
	grouped, inexact bool
	date             bool
}

// The placeholders of a layout. XML allows none of these characters in a format.
const (
	digitOrZero  = '\x00'
	digitOrBlank = '\x01'
	digitOrNone  = '\x02'
	wholeNumber  = '\x03'
	wholeText    = '\x04'

	digitPlaces = "\x00\x01\x02"
)

// builtInFormats are by number. Those of money differ by country, and so do the dates, which need only be told from numbers.
var builtInFormats = func() []numberFormat {
	const count = 82
	codes := slices.Repeat([]string{"#,##0.00"}, count)
	for _, dates := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} {
		for id := dates[0]; id <= dates[1]; id++ {
			codes[id] = "yyyy-mm-dd"
		}
	}
	for id, code := range map[int]string{
		0: "General", 1: "0", 2: "0.00", 3: "#,##0", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
		37: "#,##0", 38: "#,##0", 41: "#,##0", 48: "##0.0E+0", 49: "@",
	} {
		codes[id] = code
	}
	formats := make([]numberFormat, count)
	for id, code := range codes {
		formats[id] = parseFormat(code)
	}
	return formats
}()

var (
	formatCondition = regexp.MustCompile(`^(<=|>=|<>|[<>=]) *(-?[\d.]+)$`)
	elapsedTime     = regexp.MustCompile(`^(?i:h+|m+|s+)$`)
	// otherNumerals asks for the digits of another script.
	otherNumerals = regexp.MustCompile(`^(?i:dbnum|natnum|\$.*-[0-9a-f]{7,}$)`)
)

func parseFormat(code string) numberFormat {
	const mostSections = 4
	f := numberFormat{code: code, kind: numberCell}
	for rest, more := code, true; more && len(f.sections) < mostSections; {
		// A spreadsheet allows 255 characters, so a longer code has been cut short.
		s := formatSection{inexact: len(code) >= maxNameBytes}
		for rest != "" && rest[0] != ';' {
			rest = s.take(rest)
		}
		if s.date {
			f.kind = dateCell
		}
		f.sections = append(f.sections, s)
		rest, more = strings.CutPrefix(rest, ";")
	}
	return f
}

// take adds the first element of a code to the section, and returns the rest.
func (s *formatSection) take(code string) (rest string) {
	const general = "general"
	if len(code) >= len(general) && strings.EqualFold(code[:len(general)], general) {
		s.layout += string(wholeNumber)
		return code[len(general):]
	}
	first, rest := cutRune(code)
	var shown string
	switch {
	case first == `"`:
		shown, rest, _ = strings.Cut(rest, `"`)
	case first == `\`:
		shown, rest = cutRune(rest)
	case first == "_", first == "*":
		// The first leaves a gap as wide as the next character, and the second fills the cell with it.
		var next string
		next, rest = cutRune(rest)
		shown = " "
		s.inexact = s.inexact || first == "*" && next != " "
	case first == "[":
		var inside string
		inside, rest, _ = strings.Cut(rest, "]")
		shown = s.takeBracket(inside)
	case strings.ContainsAny(first, "0?#"):
		shown = string(digitPlaces[strings.Index("0?#", first)])
	case first == "@":
		shown = string(wholeText)
	case first == "," && strings.ContainsAny(s.layout, digitPlaces):
		// After the last digit, a comma divides by a thousand.
		s.grouped = true
		s.inexact = s.inexact || strings.IndexAny(rest, "0?#") != 0
	case strings.ContainsAny(first, "dmyhsDMYHS"):
		s.date = true
	case strings.ContainsAny(first, ".%eE"), first == "/" && strings.ContainsAny(s.layout, digitPlaces):
		s.inexact = true
	default:
		shown = first
	}
	s.layout += shown
	return rest
}

func cutRune(text string) (first, rest string) {
	_, size := utf8.DecodeRuneInString(text)
	return text[:size], text[size:]
}

// takeBracket reads a condition, a currency, a locale or a colour, and returns what it shows.
func (s *formatSection) takeBracket(inside string) string {
	if m := formatCondition.FindStringSubmatch(inside); m != nil {
		s.relation = m[1]
		s.bound, _ = strconv.ParseFloat(m[2], 64)
	}
	s.date = s.date || elapsedTime.MatchString(inside)
	s.inexact = s.inexact || otherNumerals.MatchString(inside)
	if currency, ok := strings.CutPrefix(inside, "$"); ok {
		symbol, _, _ := strings.Cut(currency, "-")
		return symbol
	}
	return ""
}

func (s formatSection) holdsFor(n float64) bool {
	return n < s.bound && strings.Contains(s.relation, "<") || n == s.bound && strings.Contains(s.relation, "=") || n > s.bound && strings.Contains(s.relation, ">")
}

// sectionFor returns the section for a number that is not negative, or false if there is none.
func (f numberFormat) sectionFor(n float64) (formatSection, bool) {
	sections := f.sections[:min(len(f.sections), 3)]
	if last := len(sections) - 1; last > 0 && strings.ContainsRune(sections[last].layout, wholeText) {
		sections = sections[:last]
	}
	for i, s := range sections {
		switch {
		case s.relation != "":
			if s.holdsFor(n) {
				return s, true
			}
		case i == 0 && (n > 0 || len(sections) < 3), i == len(sections)-1:
			return s, true
		}
	}
	return formatSection{}, false
}

// showNumber returns a number as the format shows it, or false if that is not certain. The number is in plain digits.
func (f numberFormat) showNumber(number string) (string, bool) {
	n, _ := strconv.ParseFloat(number, 64)
	s, ok := f.sectionFor(n)
	places := 0
	for _, place := range digitPlaces {
		places += strings.Count(s.layout, string(place))
	}
	switch {
	case !ok || s.inexact || n < 0 && !strings.EqualFold(f.code, "general"):
		return "", false
	case places == 0:
		return strings.NewReplacer(string(wholeNumber), number, string(wholeText), number).Replace(s.layout), true
	case !decimal.IsDigits(number) || strings.ContainsAny(s.layout, string(wholeNumber)+string(wholeText)):
		return "", false
	case s.grouped && max(len(number), strings.Count(s.layout, string(digitOrZero))) > 3:
		return "", false // the mark between thousands is the viewer's own
	}
	// The first place takes every digit that the others have no room for.
	digits := strings.TrimLeft(number, "0")
	var shown []byte
	for _, c := range []byte(s.layout) {
		if strings.IndexByte(digitPlaces, c) < 0 {
			shown = append(shown, c)
			continue
		}
		places--
		switch own := len(digits) - places; {
		case own > 0:
			shown, digits = append(shown, digits[:own]...), digits[own:]
		case c == digitOrZero:
			shown = append(shown, '0')
		case c == digitOrBlank:
			shown = append(shown, ' ')
		}
	}
	return string(shown), true
}

// showText returns a text as the format shows it, or false if that is not certain.
func (f numberFormat) showText(text string) (string, bool) {
	s := f.sections[len(f.sections)-1]
	times := strings.Count(s.layout, string(wholeText))
	switch {
	case len(f.sections) < 4 && times == 0:
		return text, true
	case s.inexact || times*len(text) > maxCellBytes:
		return "", false
	}
	return strings.ReplaceAll(s.layout, string(wholeText), text), true
}

// show returns the text that a cell of a workbook shows, or why it cannot be taken for text.
func (f numberFormat) show(c cell) (shown string, reason phrase.Text) {
	const retype phrase.Text = "format the column as text, and type the value again"
	var ok bool
	switch c.kind {
	case dateCell, writtenDateCell:
		return "", "the cell is a date or a time: " + retype
	case numberCell:
		n, err := strconv.ParseFloat(c.text, 64)
		if whole := exactWhole(c.text); whole >= 0 {
			n = whole
		}
		shown, ok = f.showNumber(strconv.FormatFloat(n, 'f', -1, 64))
		ok = ok && err == nil
	default:
		shown, ok = f.showText(c.text)
	}
	shown = tidy(shown)
	if !ok || shown == "" {
		return "", phrase.Sprintf("the format %.40q hides %.40q, or may not show it the same everywhere: %s", f.code, c.text, retype)
	}
	return shown, ""
}
