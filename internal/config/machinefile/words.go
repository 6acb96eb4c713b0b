package machinefile

import "github.com/taktworks/takt/sdk/control"

func (m *machine) translations() (all []control.Translation) {
	for _, l := range m.Words {
		for _, t := range l.Texts {
			all = append(all, control.Translation{Language: l.Name, English: t.Name, Text: t.Text.Text})
		}
	}
	return all
}
