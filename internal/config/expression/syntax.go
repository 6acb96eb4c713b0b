// Package expression reads the conditions, numbers and statements of machine and twin files, checks their names,
// types and units, and turns them into the values of package logic.
package expression

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// Limits on one expression.
const (
	// MaxBytes is the length of its text.
	MaxBytes = 1000
	// MaxDepth is how far its brackets, or the terms that it names, may nest.
	MaxDepth = 16
	// MaxOperands counts its names and numbers, with those of the terms that it names.
	MaxOperands = 200
)

const (
	keywords = `(?:and|or|not)\b`
	// symbol is one unit, such as mm or mm2, and unitPattern a product or quotient of them with no spaces.
	symbol      = `[\pL°%]+[23²³]?`
	unitPattern = symbol + `(?:[/·]` + symbol + `)*`
)

// tokens takes the word after a number as its unit, unless that is a keyword.
var tokens = sync.OnceValue(func() lexer.Definition {
	return lexer.MustStateful(lexer.Rules{
		"Root": {
			{Name: "space", Pattern: `[\s\pZ]+`},
			{Name: "Keyword", Pattern: keywords},
			{Name: "Number", Pattern: `\d+(?:\.\d+)?|\.\d+`, Action: lexer.Push("AfterNumber")},
			{Name: "Name", Pattern: `[\pL_][\pL\d_]*(?:\.[\pL_][\pL\d_]*)*`},
			{Name: "Text", Pattern: `"[^"]*"`},
			{Name: "Sign", Pattern: `:=|<=|>=|<>|!=|==|&&|\|\||.`},
		},
		"AfterNumber": {
			{Name: "space", Pattern: `[\s\pZ]+`},
			{Name: "Keyword", Pattern: keywords, Action: lexer.Pop()},
			{Name: "Unit", Pattern: unitPattern, Action: lexer.Pop()},
			lexer.Return(),
		},
	})
})

// The grammar, from the loosest operator to the tightest.
type (
	disjunction struct {
		Any []*conjunction `parser:"@@ ('or' @@)*"`
	}
	conjunction struct {
		All []*comparison `parser:"@@ ('and' @@)*"`
	}
	comparison struct {
		Not   []string `parser:"@'not'*"`
		Left  *sum     `parser:"@@"`
		Sign  string   `parser:"(@('<=' | '>=' | '<>' | '!=' | '==' | '<' | '>' | '=')"`
		Right *sum     `parser:"@@)?"`
	}
	sum struct {
		First *product  `parser:"@@"`
		Rest  []*addend `parser:"@@*"`
	}
	addend struct {
		Sign    string   `parser:"@('+' | '-')"`
		Product *product `parser:"@@"`
	}
	product struct {
		First *operand  `parser:"@@"`
		Rest  []*factor `parser:"@@*"`
	}
	factor struct {
		Sign    string   `parser:"@('*' | '/')"`
		Operand *operand `parser:"@@"`
	}
	operand struct {
		Negative  bool           `parser:"@'-'?"`
		Number    string         `parser:"( @Number"`
		Unit      string         `parser:"  @Unit?"`
		Name      string         `parser:"| @Name"`
		Arguments []*disjunction `parser:"  ('(' @@ (',' @@)* ')')?"`
		Inner     *disjunction   `parser:"| '(' @@ ')' )"`
	}
	statement struct {
		Words []string     `parser:"@Name+"`
		Text  string       `parser:"( @Text"`
		Value *disjunction `parser:"| ':=' @@ )?"`
	}
)

// The parsers are built when first needed, since most programs that link them read no machine file.
var (
	expressions = sync.OnceValue(func() *participle.Parser[disjunction] {
		return participle.MustBuild[disjunction](participle.Lexer(tokens()), participle.UseLookahead(0))
	})
	statements = sync.OnceValue(func() *participle.Parser[statement] {
		return participle.MustBuild[statement](participle.Lexer(tokens()), participle.UseLookahead(0))
	})
)

// Expr is a condition or a number as it was written. The zero value stands for a key that was left out.
type Expr struct {
	Line int
	text string
	tree *disjunction
}

// Read makes Expr a form.Leaf.
func (e *Expr) Read(v yamlfile.Value) {
	e.Line = v.Line()
	e.text, e.tree = parse(expressions(), v)
}

// Given reports whether the file has the expression.
func (e Expr) Given() bool { return e.tree != nil }

// String returns the expression in quotes, for a message.
func (e Expr) String() string { return yamlfile.Quote(e.text) }

// Statement is an order as it was written: some words, and then either a text in quotes, := and a value, or nothing.
type Statement struct {
	Line  int
	Words []string
	Text  string
	Value Expr
}

// Read makes Statement a form.Leaf.
func (s *Statement) Read(v yamlfile.Value) {
	if text, tree := parse(statements(), v); tree != nil {
		_, value, _ := strings.Cut(text, ":=")
		*s = Statement{v.Line(), tree.Words, strings.Trim(tree.Text, `"`), Expr{v.Line(), strings.TrimSpace(value), tree.Value}}
	}
}

func parse[T any](parser *participle.Parser[T], v yamlfile.Value) (text string, tree *T) {
	text, ok := v.Text()
	text = strings.Join(strings.Fields(text), " ")
	switch {
	case !ok:
		return "", nil
	case len(text) > MaxBytes:
		v.Refuse(fmt.Sprintf("the expression is %d bytes long", len(text)), fmt.Sprintf("keep it to %d, and name its parts under terms", MaxBytes))
		return "", nil
	case depth(text) > MaxDepth:
		v.Refuse(fmt.Sprintf("brackets nest more than %d deep", MaxDepth), "name the inner parts under terms")
		return "", nil
	}
	tree, err := parser.ParseString("", text)
	if err != nil {
		v.Refuse(explain(text, err))
		return "", nil
	}
	return text, tree
}

func depth(text string) (deepest int) {
	open := 0
	for _, r := range text {
		switch r {
		case '(':
			open++
		case ')':
			open--
		}
		deepest = max(deepest, open)
	}
	return deepest
}

var (
	decimalComma   = regexp.MustCompile(`^\d,\d`)
	otherLanguages = regexp.MustCompile(`(?i)^(?:&|\||!|(?:and|or|not)\b)|^NOT\b`)
)

// explain puts a parser's error into a user's words.
func explain(text string, err error) (cause, remedy string) {
	at := len(text)
	if failure, ok := errors.AsType[participle.Error](err); ok {
		at = min(failure.Position().Offset, at)
	}
	rest := strings.TrimSpace(text[at:])
	if rest == "" {
		return yamlfile.Quote(text) + " ends too soon", "finish it, and close each bracket. Inside { } or [ ], put quotes around an expression that has a comma"
	}
	cause = fmt.Sprintf("%s cannot be read from %s on", yamlfile.Quote(text), yamlfile.Quote(rest))
	switch {
	case decimalComma.MatchString(text[max(at-1, 0):]):
		return cause, "write a number with a decimal point, and no comma"
	case otherLanguages.MatchString(rest), strings.HasPrefix(text, "NOT "):
		return cause, "join conditions with and, or and not, in small letters"
	case strings.HasPrefix(rest, "="):
		return cause, "assign with :=, and compare with ="
	}
	return cause, "write it like clamp.at_work and depth >= 12 mm"
}
