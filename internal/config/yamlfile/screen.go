package yamlfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/goccy/go-yaml/token"
)

// plainTags are the tags that change nothing here, where the caller chooses each value's type.
var plainTags = []string{"!!str", "!!int", "!!float", "!!bool", "!!map", "!!seq", "!!merge"}

// screen refuses what the parser would misread, or would take too long over: its time grows
// with the square of a mapping's length and depth.
func screen(tokens token.Tokens, lines []string, maxEntries int) *Fault {
	var s shape
	for i, tk := range tokens {
		line := tk.Position.Line
		previous := tokens[max(i-1, 0)]
		startsLine := i == 0 || previous.Position.Line != line
		inBlockText := previous.Type == token.LiteralType || previous.Type == token.FoldedType
		if startsLine && !inBlockText && len(s.flow) == 0 && line <= len(lines) {
			if fault := checkLine(lines[line-1], line); fault != nil {
				return fault
			}
		}
		if !inBlockText {
			if fault := checkToken(tk, lines); fault != nil {
				return fault
			}
		}
		if startsLine || previous.Type == token.SequenceEntryType {
			s.column = tk.Position.Column
		}
		entries := s.take(tk)
		if len(s.block)+len(s.flow)+s.prefixes > MaxDepth {
			return tooDeep(line)
		}
		if entries > maxEntries {
			return &Fault{Line: line, Cause: fmt.Sprintf("a list or mapping has more than %d entries", maxEntries), Remedy: "split the file"}
		}
	}
	return nil
}

var noBreakAfterKey = regexp.MustCompile(`^[^:#"']+:\x{a0}`)

// checkLine looks for what pasting from a web page or a word processor leaves behind.
func checkLine(text string, line int) *Fault {
	rest := strings.TrimLeft(text, " ")
	switch {
	case strings.HasPrefix(rest, "\t"):
		return &Fault{Line: line, Cause: "a tab indents this line", Remedy: "indent with spaces"}
	case strings.IndexFunc(rest, unicode.IsSpace) == 0:
		return &Fault{Line: line, Cause: "a no-break or other special space indents this line", Remedy: "indent with ordinary spaces"}
	case strings.HasPrefix(rest, "```"):
		return &Fault{Line: line, Cause: "this line is a Markdown fence, not YAML", Remedy: "remove the ``` lines"}
	case strings.HasPrefix(rest, "-\u00a0"), noBreakAfterKey.MatchString(rest):
		return &Fault{Line: line, Cause: "a no-break space follows the colon or dash", Remedy: "type an ordinary space there"}
	}
	return nil
}

var curlyQuote = regexp.MustCompile(`^[“”„‘’]`)

func checkToken(tk *token.Token, lines []string) *Fault {
	line, unquoted := tk.Position.Line, tk.Indicator == token.NotIndicator
	switch {
	case unquoted && strings.Contains(strings.TrimSpace(tk.Origin), "\t"):
		// The lexer drops such a tab, and would join the words on either side.
		return strayTab(tk, lines)
	case unquoted && curlyQuote.MatchString(tk.Value):
		return &Fault{Line: line, Cause: "curly quotes do not quote in YAML", Remedy: "use straight quotes, or none"}
	case tk.Type == token.TagType && !slices.Contains(plainTags, tk.Value):
		return &Fault{Line: line, Cause: Quote(tk.Value) + " is a YAML tag", Remedy: "remove it, or " + quoteIt}
	}
	return nil
}

// strayTab blames the first line of a token that holds a tab.
func strayTab(tk *token.Token, lines []string) *Fault {
	before, _, _ := strings.Cut(strings.TrimSpace(tk.Origin), "\t")
	line := min(tk.Position.Line+strings.Count(before, "\n"), len(lines))
	if fault := checkLine(lines[line-1], line); fault != nil {
		return fault
	}
	return &Fault{Line: line, Cause: "a tab is out of place", Remedy: "use spaces"}
}

func tooDeep(line int) *Fault {
	return &Fault{Line: line, Cause: fmt.Sprintf("values nest more than %d deep", MaxDepth), Remedy: "check the brackets and indentation"}
}

// shape follows the lists and mappings that are open at a token.
type shape struct {
	block []level
	// flow counts the commas inside each open bracket.
	flow []int
	// column is where the current key starts.
	column int
	// prefixes counts the tags and anchors since the last collection or entry began.
	prefixes int
}

type level struct{ rank, entries int }

// take moves past a token. If the token ends or begins an entry, it returns that entry's number.
func (s *shape) take(tk *token.Token) int {
	inFlow := len(s.flow) > 0
	switch tk.Type {
	case token.TagType, token.AnchorType:
		s.prefixes++
	case token.SequenceStartType, token.MappingStartType:
		s.flow, s.prefixes = append(s.flow, 0), 0
	case token.SequenceEndType, token.MappingEndType:
		s.flow = s.flow[:max(len(s.flow)-1, 0)]
	case token.CollectEntryType:
		if inFlow {
			s.prefixes = 0
			s.flow[len(s.flow)-1]++
			return s.flow[len(s.flow)-1] + 1
		}
	case token.SequenceEntryType:
		// A list may stand in the same column as its key, and is still inside it.
		return s.enter(2*tk.Position.Column + 1)
	case token.MappingValueType:
		if !inFlow {
			return s.enter(2 * s.column)
		}
	}
	return 0
}

func (s *shape) enter(rank int) int {
	s.prefixes = 0
	for len(s.block) > 0 && s.block[len(s.block)-1].rank > rank {
		s.block = s.block[:len(s.block)-1]
	}
	if len(s.block) == 0 || s.block[len(s.block)-1].rank < rank {
		s.block = append(s.block, level{rank: rank})
	}
	top := &s.block[len(s.block)-1]
	top.entries++
	return top.entries
}
