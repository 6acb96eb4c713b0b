package machinefile_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/testkit/must"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs")

const reference = "../../../docs/reference/"

func TestTheDocsFollowTheFormats(t *testing.T) {
	withKeys := func(page, tables string) []byte {
		text, err := os.ReadFile(reference + page)
		must.Do(t, err)
		return regexp.MustCompile(`(?s)<!-- generated: keys -->.*<!-- end -->`).ReplaceAllLiteral(text, []byte("<!-- generated: keys -->\n"+tables+"<!-- end -->"))
	}
	for file, want := range map[string][]byte{
		"schemas/machine.schema.json": machinefile.Schema(), "machine-file.md": withKeys("machine-file.md", machinefile.Reference()),
		"schemas/twin.schema.json": twinfile.Schema(), "twin-file.md": withKeys("twin-file.md", twinfile.Reference()),
	} {
		if *update {
			must.Do(t, os.WriteFile(reference+file, want, 0o644))
		} else if got, _ := os.ReadFile(reference + file); !bytes.Equal(got, want) {
			t.Errorf("%s is out of date: run go test ./internal/config/machinefile -run Docs -update", file)
		}
	}
}

func validate(t *testing.T, schema []byte, text string) error {
	t.Helper()
	compiler := jsonschema.NewCompiler()
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(schema))
	must.Do(t, err)
	must.Do(t, compiler.AddResource("urn:schema", document))
	compiled, err := compiler.Compile("urn:schema")
	must.Do(t, err)
	// This library takes the colon of := between braces for the end of a key.
	asJSON, err := yaml.YAMLToJSON([]byte(strings.ReplaceAll(text, ":=", "=")))
	must.Do(t, err)
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(asJSON))
	must.Do(t, err)
	return compiled.Validate(value)
}

func TestTheSchemasTakeTheExamplesAndNotTheirMistakes(t *testing.T) {
	for _, dir := range []string{drill, "../../../examples/punch", "../../../cli/newmachine"} {
		for file, schema := range map[string][]byte{machinefile.File: machinefile.Schema(), twinfile.File: twinfile.Schema()} {
			text, err := os.ReadFile(filepath.Join(dir, file))
			must.Do(t, err)
			must.Do(t, validate(t, schema, strings.ReplaceAll(string(text), "KIND", "press")))
		}
	}
	for _, m := range [][2]string{
		{"cylinders:", "cilinders:"}, {"{label: B1, ", "{"}, {"closed-centre", "closed-center"}, {"- record: start", "- reccor: start"}, {"  rejects: {", "  Rejects: {"},
	} {
		if validate(t, machinefile.Schema(), strings.Replace(example(t, machinefile.File), m[0], m[1], 1)) == nil {
			t.Errorf("the schema takes %q", m[1])
		}
	}
}
