package orderfile

import (
	"regexp"
	"strings"
)

// numberFormat is what a workbook's format says about a number.
type numberFormat struct {
	kind    cellKind
	padding *padding
}

// padding is a format such as 000000 or "OP-"0000.
type padding struct {
	prefix, suffix string
	digits         int
}

func (p *padding) apply(digits string) string {
	if p == nil {
		return digits
	}
	return p.prefix + strings.Repeat("0", max(0, p.digits-len(digits))) + digits + p.suffix
}

const literal = `(?:"[^"]*"|\\.|[-/ ])*`

var (
	paddingCode = regexp.MustCompile(`^(?:\[[^\]]*\])*(` + literal + `)#*(0+)(` + literal + `)(?:;|$)`)
	// decoration is what a format shows as it is, and its colours and locales.
	decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)
	unquote    = strings.NewReplacer(`"`, "", `\`, "")
)

func (b *workbook) format(style int) numberFormat {
	f, known := b.formats[style]
	if known {
		return f
	}
	f.kind = numberCell
	switch s, err := b.GetStyle(style); {
	case err != nil:
		return f // a workbook need have no styles
	case s.CustomNumFmt != nil:
		code := *s.CustomNumFmt
		if m := paddingCode.FindStringSubmatch(code); m != nil && len(code) < maxCellBytes {
			f.padding = &padding{prefix: unquote.Replace(m[1]), digits: len(m[2]), suffix: unquote.Replace(m[3])}
		} else if strings.ContainsAny(decoration.ReplaceAllString(code, ""), "dmyhDMYH") {
			f.kind = dateCell
		}
	case s.NumFmt >= 14 && s.NumFmt <= 22, s.NumFmt >= 45 && s.NumFmt <= 47: // the built-in dates and times of ECMA-376
		f.kind = dateCell
	}
	b.formats[style] = f
	return f
}
