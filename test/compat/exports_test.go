//go:build long

package compat

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

const module = "github.com/taktworks/takt/"

// unstable are the packages whose exports are not promised, and the one that buf breaking checks.
var unstable = regexp.MustCompile(`^(bench|test|examples|proto|sdk|cli|services/machine)(/|$)|(^|/)(internal|cmd)(/|$)`)

// exports lists the exported Go, a line for each name, field and method, with its type.
func exports(t *testing.T) (all []string) {
	list, err := exec.CommandContext(t.Context(), "go", "list", "-C", "../..", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./catalog/...", "./services/...").Output()
	must.Do(t, err)
	compiled := map[string]string{}
	for line := range strings.Lines(string(list)) {
		path, file, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ")
		compiled[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for path := range compiled {
		short, ours := strings.CutPrefix(path, module)
		if !ours || unstable.MatchString(short) {
			continue
		}
		p, err := packages.Import(path)
		must.Do(t, err)
		for _, name := range p.Scope().Names() {
			all = append(all, declarations(short, p.Scope().Lookup(name))...)
		}
	}
	slices.Sort(all)
	return all
}

// declarations returns the lines of an object, and of its members if it is a type.
func declarations(owner string, o types.Object) []string {
	name := owner + "." + o.Name()
	if !o.Exported() {
		return nil
	} else if _, isType := o.(*types.TypeName); !isType {
		return []string{name + " " + typeText(o.Type())}
	}
	lines := []string{name + " type"}
	if s, ok := o.Type().Underlying().(*types.Struct); ok {
		for field := range s.Fields() {
			lines = append(lines, declarations(name, field)...)
		}
	} else {
		lines[0] += " " + typeText(o.Type().Underlying())
	}
	for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		lines = append(lines, declarations(name, method.Obj())...)
	}
	return lines
}

// typeText leaves out the names of a function's parameters, which no caller depends on.
func typeText(t types.Type) string {
	f, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var texts []string
		for v := range tuple.Variables() {
			texts = append(texts, typeText(v.Type()))
		}
		return strings.Join(texts, ", ")
	}
	parameters := list(f.Params())
	if f.Variadic() {
		parameters += "..."
	}
	return fmt.Sprintf("func(%s) (%s)", parameters, list(f.Results()))
}
