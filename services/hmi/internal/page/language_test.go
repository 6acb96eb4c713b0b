package page

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/report/lang"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/twin"
)

// wantTranslated reports each key that a language lacks, once.
func wantTranslated(t *testing.T, keys []string) {
	t.Helper()
	if slices.Sort(keys); len(keys) < 10 {
		t.Fatalf("only %q were found", keys)
	}
	for _, l := range lang.All()[1:] {
		for _, key := range slices.Compact(slices.Clone(keys)) {
			if lang.NeedsTranslation(key) && !l.Has(key) {
				t.Errorf("%s.yaml lacks %q", l.Tag(), key)
			}
		}
	}
}

// keysOf returns the keys of messages, and those of their arguments.
func keysOf(texts ...phrase.Text) (keys []string) {
	for rest := each(texts, phrase.Text.Message); len(rest) > 0; rest = append(rest[1:], rest[0].Args...) {
		keys = append(keys, rest[0].Key)
	}
	return keys
}

// forPeople matches a literal for people: the code's own strings begin with no capital, or are header names and paths.
var forPeople = regexp.MustCompile(`^([A-Z][A-Za-z]*([,:]? .*|[a-z….]|/[A-Z])|[A-Z]{3}|%[sd] [a-z].*)$`)

func TestEveryPhraseOfThePagesIsTranslated(t *testing.T) {
	files, err := filepath.Glob("../*/*.go")
	if err != nil {
		t.Fatal(err)
	}
	texts := each(commissionTabs, func(t tab) string { return t.english })
	for _, name := range files {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		if strings.HasSuffix(name, "_test.go") || name == "../auth/guard.go" || strings.HasPrefix(name, "../api/") {
			continue
		}
		ast.Inspect(file, func(n ast.Node) bool {
			if field, ok := n.(*ast.KeyValueExpr); ok && fmt.Sprint(field.Key) == "Help" {
				return false // a metric's
			}
			if text := literal(n); forPeople.MatchString(text) && !strings.HasPrefix(text, "GET ") && !strings.HasPrefix(text, "POST ") {
				texts = append(texts, phrase.KeyOf(text))
			}
			if call, ok := n.(*ast.CallExpr); ok && len(call.Args) > 0 {
				if f, ok := call.Fun.(*ast.SelectorExpr); ok && slices.Contains([]string{"t", "f", "New"}, f.Sel.Name) {
					texts = append(texts, phrase.KeyOf(literal(call.Args[0])))
				}
			}
			return true
		})
	}
	wantTranslated(t, texts)
}

func literal(n ast.Node) (text string) {
	if l, ok := n.(*ast.BasicLit); ok && l.Kind == token.STRING {
		text, _ = strconv.Unquote(l.Value)
	}
	return text
}

func TestEveryWordOfTheAPIIsTranslated(t *testing.T) {
	texts := []string{"viewer", "operator", "engineer", "quality"}
	for _, e := range []protoreflect.Enum{
		taktv1.State(0), taktv1.Command(0), taktv1.Mode(0), taktv1.Run(0), taktv1.OrderState(0), taktv1.AlarmState(0),
		taktv1.Priority(0), taktv1.Result(0), taktv1.Activity(0), taktv1.Grouping(0), taktv1.ChartSignal(0), taktv1.Decision(0),
	} {
		for i := 1; i < e.Descriptor().Values().Len(); i++ {
			texts = append(texts, string(e.Descriptor().Name())+"/"+enumWords(e.Type().New(e.Descriptor().Values().Get(i).Number())))
		}
	}
	for state := packml.Clearing; state <= packml.Completed; state++ {
		for command := packml.Reset; command.Valid(); command++ {
			if _, refusal := state.After(command); refusal != nil {
				texts = append(texts, keysOf(phrase.Of(refusal))...)
			}
		}
	}
	for _, r := range new(plant.Plant).DowntimeReasons() {
		texts = append(texts, r.Name)
	}
	wantTranslated(t, texts)
}

func TestAllThatAMachineSaysIsTranslated(t *testing.T) {
	var texts []string
	for _, kind := range catalog.Kinds {
		texts = slices.Concat(texts, controlTexts(kind.Control), recipeTexts(kind.Control))
		for _, f := range twin.New(kind.Twin, 1, nil).Faults() {
			texts = append(texts, keysOf(f.Description)...)
		}
	}
	wantTranslated(t, texts)
}

func controlTexts(kind *control.Kind) []string {
	d := controller.Declare(kind)
	texts, names := keysOf(d.Program.Ready.Text()), slices.Concat([]string{kind.Name}, kind.Materials, kind.Consumables)
	for _, a := range slices.Concat(d.Own, d.Common) {
		texts = append(texts, keysOf(a.Cause, a.Remedy)...)
	}
	for _, chart := range []sequence.Node{d.Program.SwitchOn, d.Program.Home, d.Program.Cycle} {
		for _, s := range sequence.New(chart).Steps() {
			texts = append(append(texts, s.Name), keysOf(s.Transition().Text())...)
		}
	}
	for _, s := range slices.Concat(kind.Signals.Inputs, kind.Signals.Outputs) {
		texts = append(texts, s.Meaning)
	}
	for _, s := range d.Unit.Settings.All() {
		texts = append(texts, keysOf(s.Meaning)...)
	}
	for _, lock := range d.Unit.Interlocks {
		texts = append(texts, keysOf(lock.Alarm().Cause, lock.Remedy)...)
	}
	for _, jog := range d.Unit.Jogs {
		device, verb, _ := strings.Cut(jog.Name, ".")
		texts, names = append(texts, inSense(lang.All()[1], jogSense, verb)), append(names, device)
	}
	for _, task := range kind.Tasks {
		texts, names = append(texts, task.Action), append(names, task.Name, task.Counter)
	}
	return append(texts, each(names, separators.Replace)...)
}

func recipeTexts(kind *control.Kind) (texts []string) {
	for _, r := range kind.Recipes {
		for _, f := range r.Figures() {
			texts = append(texts, f.Name)
			for _, limit := range []*recipe.Limit{f.Min, f.Max} {
				if limit != nil {
					texts = append(texts, keysOf(limit.Why)...)
				}
			}
		}
		for _, value := range recipeValues(recipefile.Template(r)) {
			if name, _ := value.nameAndUnit(); !value.fixed() {
				texts = append(texts, separators.Replace(name))
			}
		}
		if measured, ok := r.(control.Toleranced); ok {
			for _, c := range measured.Characteristics() {
				texts = append(texts, separators.Replace(c.GetName()))
			}
		}
		if plotted, ok := r.(control.Plotted); ok {
			for _, p := range plotted.Plots() {
				texts = append(append(texts, p.GetName()), each(p.GetCurves(), (*taktv1.Curve).GetName)...)
			}
		}
	}
	return texts
}
