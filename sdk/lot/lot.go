// Package lot says when two names are those of one lot.
package lot

import (
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Key makes the ways of typing one lot the same. In a recall or a hold, too many parts are better than too few.
func Key(name string) string {
	return strings.Join(strings.Fields(cases.Fold().String(norm.NFKC.String(name))), " ")
}
