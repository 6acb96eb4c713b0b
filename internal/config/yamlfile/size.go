package yamlfile

import (
	"fmt"
	"strings"

	"github.com/goccy/go-yaml/token"
)

// The library has no limits, and takes hundreds of bytes for each token. This file bounds what it is given.

// marks can each be a token, or a syntax error, which the lexer keeps as one.
const marks = "[]{},:?&*!|>#%@`\t"

// tokenCount estimates how many tokens a text has, line by line. It counts marks within texts too.
type tokenCount int

// add counts a line. If that passes MaxTokens, it returns false and the part of the line that does not.
func (n *tokenCount) add(line string) (within string, ok bool) {
	before := *n
	rest := strings.TrimLeft(line, " ")
	if isComment(rest) {
		rest = ""
	}
	inText := false
	for i := range len(rest) {
		switch c := rest[i]; {
		case c == '"', c == '\'':
			// Each quote counts as a token. That covers the text between the quotes and any that follows.
			*n++
			inText = true
		case c == '-' && !inText && (i+1 == len(rest) || rest[i+1] <= ' '), strings.IndexByte(marks, c) >= 0:
			*n++
			inText = false
		case c != ' ' && !inText:
			*n++
			inText = true
		}
		if *n > MaxTokens {
			return line[:len(line)-len(rest)+i], false
		}
	}
	*n = max(*n, before+1)
	return line, *n <= MaxTokens
}

// isComment reports whether a line is certain to hold no token but a comment. One with a quote might end a quoted text.
func isComment(line string) bool {
	line = strings.TrimLeft(line, " ")
	return strings.HasPrefix(line, "#") && !strings.ContainsAny(line, `"'`)
}

// maxRun bounds a run of <, over which the lexer's time grows with the square.
const maxRun = 32

var longRun = strings.Repeat("<", maxRun+1)

// bound returns the lines for the lexer. If they are cut short at a limit, the fault says which.
func bound(text string) (lines []string, fault *Fault) {
	// For each blank line after a block of text, the lexer copies the block, so a comment is put in to end the block. If
	// that comment falls within quotes, its U+FFFD makes the value be refused, and not changed.
	const maxGap, endOfGap = 8, "#\ufffd"
	var count tokenCount
	gap := 0
	for line := range strings.SplitSeq(text, "\n") {
		number := len(lines) + 1
		if strings.Contains(line, longRun) && !isComment(line) {
			return lines, &Fault{Line: number, Cause: fmt.Sprintf("there are more than %d < in a row", maxRun), Remedy: "remove them"}
		}
		within, ok := count.add(line)
		if !ok {
			cause := fmt.Sprintf("the file has more than %d keys, values, marks and blank lines", MaxTokens)
			return append(lines, within), &Fault{Line: number, Cause: cause, Remedy: useAnchors}
		}
		gap++
		if line != "" {
			gap = 0
		} else if gap == maxGap {
			line = endOfGap
		}
		lines = append(lines, line)
	}
	return lines, nil
}

// longTexts holds what was typed for the tokens that shorten has changed.
type longTexts map[*token.Token]string

// shorten hides long texts from the parser, which copies every key into the path of each value below it.
func shorten(tokens token.Tokens) longTexts {
	const longest = 16
	texts := longTexts{}
	for _, tk := range tokens {
		if len(tk.Value) > longest {
			texts[tk], tk.Value = tk.Value, "0"
		}
	}
	return texts
}

// of returns a token's text as it was typed.
func (t longTexts) of(tk *token.Token) string {
	if text, ok := t[tk]; ok {
		return text
	}
	return tk.Value
}
