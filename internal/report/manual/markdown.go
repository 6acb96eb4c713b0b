package manual

import (
	"fmt"
	"regexp"
	"strings"
)

// Table returns a Markdown table, or "" if it has no rows. The header and each row have " | " between their cells.
func Table(header string, rows []string) string {
	if len(rows) == 0 {
		return ""
	}
	rule := strings.Repeat("|---", strings.Count(header, "|")+1) + "|\n"
	return "| " + header + " |\n" + rule + "| " + strings.Join(rows, " |\n| ") + " |\n"
}

// What Markdown, and Mermaid in a quoted label, would take for markup. An underscore inside a word is not markup,
// nor is a bracket that no link's address follows.
var (
	markdownMarkup = regexp.MustCompile("[\\\\`*~|<&$]|\\b_+|_+\\b|\\]\\(")
	mermaidMarkup  = regexp.MustCompile("[\\\\`*~|<>&$#\"%;]|\\b_+|_+\\b|\\]\\(")
	identifier     = regexp.MustCompile(`^[\w.-]+$`)
)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// plain returns a string or a phrase.Text as a cell that shows just that text.
func plain[T ~string](text T) string {
	return markdownMarkup.ReplaceAllStringFunc(oneLine(fmt.Sprint(text)), func(markup string) string {
		return `\` + strings.Join(strings.Split(markup, ""), `\`)
	})
}

// code returns a name as a cell, in code type if it can be.
func code(name string) string {
	if identifier.MatchString(name) {
		return "`" + name + "`"
	}
	return plain(name)
}

// label returns lines as the inside of a quoted Mermaid label.
func label(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = mermaidMarkup.ReplaceAllStringFunc(oneLine(line), func(markup string) string {
			var entities strings.Builder
			for _, r := range markup {
				fmt.Fprintf(&entities, "#%d;", r)
			}
			return entities.String()
		})
	}
	return strings.Join(escaped, "<br>")
}
