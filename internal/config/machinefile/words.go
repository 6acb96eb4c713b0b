package machinefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/sequence"
)

func (m *machine) translations() (all []control.Translation) {
	for _, l := range m.Words {
		for _, t := range l.Texts {
			all = append(all, control.Translation{Language: l.Name, English: t.Name, Text: t.Text.Text})
		}
	}
	return all
}

// checkWords finds the translations of texts that the file does not have, as after a text has been changed.
func (m *machine) checkWords(file *yamlfile.File, p control.Program) {
	// A name is shown with spaces in place of its marks.
	plain := func(text string) string {
		return " " + strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`_-."`, r) }), " ") + " "
	}
	var texts []string
	for _, leaf := range file.Root().Leaves("words") {
		texts = append(texts, leaf.Path, leaf.Text)
	}
	for _, s := range sequence.New(sequence.Series{p.SwitchOn, p.Home, p.Cycle}).Steps() {
		texts = append(texts, s.Name)
	}
	slices.Sort(texts)
	texts = slices.Compact(texts)
	var all strings.Builder
	for _, text := range texts {
		all.WriteString(plain(text) + "\n")
	}
	for _, l := range m.Words {
		for _, t := range l.Texts {
			if strings.Contains(all.String(), plain(strings.TrimPrefix(t.Name, "the "))) {
				continue
			}
			remedy := "copy the text as the file has it, or remove its translation"
			if meant, ok := yamlfile.Closest(t.Name, texts); ok {
				remedy = fmt.Sprintf("did you mean %q?", meant)
			}
			file.Add(t.Line, "the file has no text "+yamlfile.Quote(t.Name), remedy)
		}
	}
}
