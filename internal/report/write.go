package report

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

func (t Table) writePlain(w io.Writer) error {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	t.layOut(columns)
	for _, annex := range t.Annexes {
		if len(annex.Rows) > 0 {
			fmt.Fprintln(columns)
			annex.layOut(columns)
		}
	}
	if err := columns.Flush(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	for line := range strings.Lines(text.String()) {
		fmt.Fprintln(out, strings.TrimRight(line, " \n"))
	}
	return out.Flush()
}

func (t Table) layOut(w io.Writer) {
	lines := make([][]string, len(t.Rows)+1)
	for i, key := range t.Columns {
		if t.Brief != nil && !slices.Contains(t.Brief, key) {
			continue
		}
		heading := strings.ToUpper(strings.TrimSuffix(key, "_s"))
		if t.Single {
			fmt.Fprintf(w, "%s\t%s\n", heading, t.Rows[0][i].Show(t.Zone))
			continue
		}
		lines[0] = append(lines[0], heading)
		for j, row := range t.Rows {
			lines[j+1] = append(lines[j+1], row[i].Show(t.Zone))
		}
	}
	for _, cells := range lines {
		if cells != nil {
			fmt.Fprintln(w, strings.Join(cells, "\t"))
		}
	}
}

// Show returns the cell as a person reads it, on one line.
func (c Cell) Show(zone *time.Location) string {
	switch c.kind {
	case text:
		return strings.Map(func(r rune) rune {
			if !unicode.IsGraphic(r) {
				return ' '
			}
			return r
		}, c.text)
	case flag:
		return strings.NewReplacer("true", "yes", "false", "no").Replace(c.text)
	case number:
		if math.Abs(c.number) >= 1e5 {
			return strconv.FormatFloat(c.number, 'f', 0, 64)
		}
		return strconv.FormatFloat(c.number, 'g', 6, 64)
	case ratio:
		return fmt.Sprintf("%.1f%%", 100*c.number)
	case seconds:
		s := int64(math.Round(c.number))
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	case moment:
		return c.at.In(zone).Format(time.DateTime)
	}
	return "-"
}

func (t Table) writeJSON(w io.Writer) error {
	members := []string{t.json()}
	for _, annex := range t.Annexes {
		members = append(members, annex.json())
	}
	_, err := fmt.Fprintf(w, "{%s}\n", strings.Join(members, ","))
	return err
}

// json returns the table as members of an object.
func (t Table) json() string {
	objects := make([]string, len(t.Rows))
	for i, row := range t.Rows {
		members := make([]string, len(row))
		for j, c := range row {
			members[j] = quote(t.Columns[j]) + ":" + c.json(t.Zone)
		}
		objects[i] = strings.Join(members, ",")
		if t.Single {
			return objects[i]
		}
		objects[i] = "{" + objects[i] + "}"
	}
	return quote(t.Name) + ":[" + strings.Join(objects, ",") + "]"
}

func (c Cell) json(zone *time.Location) string {
	switch c.kind {
	case none:
		return "null"
	case text:
		return quote(c.text)
	case flag:
		return c.text
	case moment:
		return quote(c.at.In(zone).Format(time.RFC3339Nano))
	}
	return c.decimal()
}

func quote(s string) string {
	quoted, _ := json.Marshal(s) // Every string can be encoded.
	return string(quoted)
}

func (t Table) writeCSV(w io.Writer) error {
	// Without the mark, Excel reads the file in the computer's own code page.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	_ = out.Write(t.Columns) // Error returns the first failure.
	for _, row := range t.Rows {
		record := make([]string, len(row))
		for i, c := range row {
			record[i] = c.csv(t.Zone)
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

func (c Cell) csv(zone *time.Location) string {
	switch c.kind {
	case none, flag:
		return c.text
	case text:
		return escapeFormulas(c.text)
	case moment:
		return c.at.In(zone).Format(time.RFC3339)
	}
	return c.decimal()
}

// escapeFormulas puts an apostrophe wherever a spreadsheet could begin a formula. That is also after a semicolon, a tab
// or a line break, since one that is set up for another separator splits there, whatever the quotes say.
func escapeFormulas(s string) string {
	var out strings.Builder
	begins := true
	for _, r := range s {
		// Excel takes the full-width signs too.
		if begins && strings.ContainsAny(norm.NFKC.String(string(r)), "=+-@") {
			out.WriteByte('\'')
		}
		begins = strings.ContainsRune(";\t\r\n", r) || begins && (unicode.IsSpace(r) || !unicode.IsGraphic(r) || r == '"')
		out.WriteRune(r)
	}
	return out.String()
}
