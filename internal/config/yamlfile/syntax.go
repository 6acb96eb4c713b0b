package yamlfile

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

const quoteIt = "put the text in quotes"

// parse turns decoded text into a tree, or returns its first syntax fault.
func parse(text string, limits Limits) (root *node, fault *Fault) {
	// The library follows nil pointers on some broken input.
	defer func() {
		if recover() != nil {
			root, fault = nil, &Fault{Cause: "the file is not valid YAML", Remedy: "check its brackets, quotes and indentation"}
		}
	}()
	lines, excess := bound(text)
	// What comes before a limit may show a more telling fault, such as brackets that are never closed.
	tokens, fault := onlyDocument(tokenize(strings.Join(lines, "\n") + "\n"))
	if fault != nil {
		return nil, cmp.Or(excess, fault)
	}
	if fault := cmp.Or(screen(tokens, lines, limits.Entries), excess); fault != nil {
		return nil, fault
	}
	texts := shorten(tokens)
	// The builder finds duplicate keys, since it knows that 1 and "1" are the same one.
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return nil, explain(err)
	}
	return newBuilder(texts, limits.Values).build(file.Docs[0].Body)
}

// tokenize keeps := as text. Between braces, the lexer would take its colon for the end of a key.
func tokenize(text string) token.Tokens {
	// U+FFFF is no character, so no text has it.
	const assign, hidden = ":=", "\uffff="
	tokens := lexer.Tokenize(strings.ReplaceAll(text, assign, hidden))
	for _, tk := range tokens {
		tk.Value = strings.ReplaceAll(tk.Value, hidden, assign)
	}
	return tokens
}

// onlyDocument returns the tokens of the file's one document, without comments, directives or markers.
func onlyDocument(tokens token.Tokens) (token.Tokens, *Fault) {
	var body token.Tokens
	var directiveLine, endLine int
	for _, tk := range tokens {
		switch line := tk.Position.Line; {
		case tk.Type == token.CommentType, line == directiveLine:
		case tk.Type == token.DirectiveType && len(body) == 0:
			directiveLine = line
		case tk.Type == token.DocumentHeaderType, tk.Type == token.DocumentEndType:
			if len(body) > 0 {
				endLine = line
			}
		case endLine > 0:
			return nil, &Fault{Line: endLine, Cause: "a second document starts here", Remedy: "remove this line, or keep one document to a file"}
		default:
			body = append(body, tk)
		}
	}
	if len(body) == 0 {
		return nil, &Fault{Line: 1, Cause: "the file is empty", Remedy: "check that it is the right file and that it was saved"}
	}
	return body, nil
}

// Parts of the library's messages.
const (
	secondColon = "mapping value is not allowed"
	outOfLine   = "value is not allowed"
	swallowed   = "multi-line content"
)

// explain words the library's error for someone who does not know YAML's terms.
func explain(err error) *Fault {
	fault := &Fault{}
	var message string
	// The Error method of the library's own type prints the source, in time that grows with the square of a line's length.
	if yamlErr, ok := errors.AsType[yaml.Error](err); !ok {
		message = err.Error()
	} else {
		tk := yamlErr.GetToken()
		message, fault.Line = yamlErr.GetMessage(), tk.Position.Line
		// A key that is indented too far reads as more of the value above it, up to its colon.
		if strings.HasPrefix(message, secondColon) && tk.Next != nil && tk.Next.Position.Line > fault.Line {
			message, fault.Line = outOfLine, tk.Next.Position.Line
		}
		// A key with no colon swallows the list below it, and the library notices only after that.
		if strings.Contains(message, swallowed) && tk.Prev != nil {
			fault.Line = tk.Prev.Position.Line
		}
	}
	fault.Cause, fault.Remedy = reword(message)
	return fault
}

func reword(message string) (cause, remedy string) {
	has := func(part string) bool { return strings.Contains(message, part) }
	switch {
	case has("quoted text"), has("unexpected document separator"):
		return "a quote is not closed", "add the closing quote"
	case has("escape"):
		return "a backslash in double quotes starts an unknown escape", "use single quotes"
	case has("']'"), has("'}'"), has("flow map"):
		return "brackets or commas do not match", "close each [ and {, with a comma between entries"
	case has("reserved character"), has("directive"):
		return "a value starts with a character that YAML reserves", quoteIt
	case has("tab character"), has("'\t'"):
		return "a tab is out of place", "use spaces"
	case has(secondColon):
		return `a value holds ": "`, quoteIt + ", or start the next key on its own line"
	case has("non-map value"), has("unexpected key name"), has(swallowed):
		return `this line is not "key: value"`, "check its indentation, and put a colon and a space after the key"
	case has(outOfLine), has("block sequence entries"):
		return "bad indentation", "align this line, or the one above, with the other entries at its level"
	}
	return fmt.Sprintf("not valid YAML (%s)", Quote(message)), "check this line's punctuation, or " + quoteIt
}
