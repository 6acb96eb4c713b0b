package test

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

// inert are the types whose values do nothing until they are given to a program.
var inert = []string{module + "sdk/logic.Action", module + "sdk/logic.Condition", module + "sdk/sequence.Step", module + "sdk/sequence.Node"}

// A call such as drive.Stop() reads like an order, and only returns one. The compiler lets its result be dropped.
func TestNoActionIsBuiltAndDiscarded(t *testing.T) {
	var lines []int
	for _, at := range discards(t, ".", "./testdata/discards") {
		lines = append(lines, at.Line)
	}
	if want := []int{10, 11, 12}; !slices.Equal(lines, want) {
		t.Fatalf("in the sample it finds lines %v, want %v", lines, want)
	}
	for _, at := range slices.Concat(discards(t, "..", "./..."), discards(t, "../examples/marker", "./...")) {
		t.Errorf("%s: this call's result is discarded, so it does nothing: give it to a step or to the program", at)
	}
}

type compiled struct {
	ImportPath, Dir, Export string
	GoFiles, Deps           []string
	DepOnly                 bool
}

// compile returns the packages that match a pattern, and all that they import, by path.
func compile(t *testing.T, dir, pattern string) map[string]compiled {
	t.Helper()
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-deps", "-json=ImportPath,Dir,Export,GoFiles,Deps,DepOnly", pattern)
	list.Dir, list.Stderr = dir, t.Output()
	out, err := list.Output()
	must.Do(t, err)
	all := map[string]compiled{}
	for packages := json.NewDecoder(bytes.NewReader(out)); packages.More(); {
		var p compiled
		must.Do(t, packages.Decode(&p))
		all[p.ImportPath] = p
	}
	return all
}

// discards returns the place of each statement that is only a call with an inert result.
func discards(t *testing.T, dir, pattern string) (places []token.Position) {
	t.Helper()
	packages, fset := compile(t, dir, pattern), token.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) { return os.Open(packages[path].Export) })}
	for _, p := range packages {
		if p.DepOnly || !slices.Contains(p.Deps, module+"sdk/logic") {
			continue
		}
		var files []*ast.File
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(fset, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
			must.Do(t, err)
			files = append(files, file)
		}
		info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
		_, err := config.Check(p.ImportPath, fset, files, info)
		must.Do(t, err)
		for _, file := range files {
			for node := range ast.Preorder(file) {
				if call := bareCall(node); call != nil && slices.Contains(inert, info.TypeOf(call).String()) {
					places = append(places, fset.Position(call.Pos()))
				}
			}
		}
	}
	return places
}

func bareCall(node ast.Node) *ast.CallExpr {
	switch statement := node.(type) {
	case *ast.ExprStmt:
		call, _ := statement.X.(*ast.CallExpr)
		return call
	case *ast.DeferStmt:
		return statement.Call
	}
	return nil
}
