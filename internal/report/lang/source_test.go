package lang_test

import (
	"encoding/json"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/report/lang"
	"github.com/taktworks/takt/sdk/phrase"
)

const module = "github.com/taktworks/takt/"

// formatters are the functions whose format is a key. The pattern of each is its package's name and its own.
var formatters = []string{"phrase.Sprintf", "phrase.Errorf", "request.Errorf", "controller.invalid", "controller.notNow", "page.f"}

// shownErrors lists, for each function that makes an error of a constant, the packages whose errors reach a screen.
var shownErrors = map[string][]string{
	"status.Error": {"services/line", "services/hmi", "internal/runtime/unit"},
	"errors.New":   {"internal/config/orderfile"},
}

type listed struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
}

// listPackages returns the web interface, every kind and service, and all that they import.
func listPackages(t *testing.T) (all []listed) {
	t.Helper()
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-deps", "-json=ImportPath,Dir,Export,GoFiles", module+"cmd/takt")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	for packages := json.NewDecoder(strings.NewReader(string(out))); packages.More(); {
		var p listed
		if err := packages.Decode(&p); err != nil {
			t.Fatal(err)
		}
		all = append(all, p)
	}
	return all
}

// sourceKeys returns each key in the source, with a place that has it.
func sourceKeys(t *testing.T) map[string]token.Position {
	t.Helper()
	packages, fset, keys := listPackages(t), token.NewFileSet(), map[string]token.Position{}
	config := types.Config{Importer: importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(packages[slices.IndexFunc(packages, func(p listed) bool { return p.ImportPath == path })].Export)
	})}
	for _, p := range packages {
		path, ours := strings.CutPrefix(p.ImportPath, module)
		if !ours || strings.HasPrefix(path, "proto/") || strings.HasPrefix(path, "services/hmi/internal/api") {
			continue
		}
		var files []*ast.File
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(fset, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			files = append(files, file)
		}
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
		if _, err := config.Check(p.ImportPath, fset, files, info); err != nil {
			t.Fatal(err)
		}
		for _, file := range files {
			ast.Inspect(file, func(n ast.Node) bool {
				key, found := keyAt(n, info, path)
				if found && lang.NeedsTranslation(key) {
					keys[key] = fset.Position(n.Pos())
				}
				_, isCall := n.(*ast.CallExpr)
				return !found || isCall
			})
		}
	}
	return keys
}

// keyAt returns the key of a constant phrase.Text, of a call of a formatter, or of an error that is shown.
func keyAt(n ast.Node, info *types.Info, path string) (key string, found bool) {
	e, ok := n.(ast.Expr)
	if !ok {
		return "", false
	}
	if v := info.Types[e]; v.Value != nil && v.Type.String() == module+"sdk/phrase.Text" {
		return strings.Trim(constant.StringVal(v.Value), " "), true
	}
	call, ok := e.(*ast.CallExpr)
	if !ok {
		return "", false
	}
	name := callee(call, info)
	shown := slices.ContainsFunc(shownErrors[name], func(folder string) bool { return strings.HasPrefix(path, folder) })
	for _, arg := range call.Args {
		switch v := info.Types[arg].Value; {
		case v == nil || v.Kind() != constant.String:
			continue
		case shown:
			return constant.StringVal(v), true
		case slices.Contains(formatters, name):
			return phrase.KeyOf(constant.StringVal(v)), true
		}
	}
	return "", false
}

func callee(call *ast.CallExpr, info *types.Info) string {
	name, _ := call.Fun.(*ast.Ident)
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		name = selector.Sel
	}
	if f, ok := info.Uses[name].(*types.Func); ok && f.Pkg() != nil {
		return f.Pkg().Name() + "." + f.Name()
	}
	return ""
}

// The keys that are made at run time, such as the names of steps, are checked in package page.
func TestEveryKeyInTheSourceIsInEveryLanguage(t *testing.T) {
	keys := sourceKeys(t)
	for _, sample := range []string{"The %s did not %s in time: %s did not come on.", "check its label", "Order %s is added."} {
		if _, found := keys[sample]; !found {
			t.Fatalf("the search missed %q", sample)
		}
	}
	for _, l := range lang.All()[1:] {
		for _, key := range slices.Sorted(maps.Keys(keys)) {
			if !l.Has(key) {
				t.Errorf("%s.yaml lacks %q, of %s", l.Tag(), key, keys[key])
			}
		}
		for key := range readFile(t, l) {
			if _, used := keys[key]; lang.IsFormat(key) && !used {
				t.Errorf("%s.yaml has %q, which nothing says", l.Tag(), key)
			}
		}
	}
}

// forAdministrators matches the faults that only somebody at a terminal can mend.
var forAdministrators = regexp.MustCompile("--advertise|--nats|--archive|takt archive|`takt up`|too many rows|over 16 MiB|no field may be")

func TestNoScreenSendsAPersonToTheCommandLine(t *testing.T) {
	commandLine, argument := regexp.MustCompile(`takt [a-z]| --[a-z]|bytes`), regexp.MustCompile(`%(\[\d\])?s`)
	var files []map[string]string
	for _, l := range lang.All()[1:] {
		files = append(files, readFile(t, l))
	}
	for key := range sourceKeys(t) {
		texts := []string{lang.English.Text(phrase.Text(argument.ReplaceAllString(key, "7")))}
		for _, file := range files {
			texts = append(texts, file[key])
		}
		for _, text := range texts {
			if commandLine.MatchString(text) && !forAdministrators.MatchString(key) {
				t.Errorf("a screen would say %q", text)
			}
		}
	}
}
