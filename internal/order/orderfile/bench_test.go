package orderfile

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkRead(b *testing.B) {
	repeat := func(format string, n int) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	for _, format := range []struct {
		name string
		file func(rows int) []byte
	}{
		{"csv", func(n int) []byte {
			return []byte("id;machine;recipe;quantity;due;customer\n" + repeat("A-%d;punch-1;rim-15;1.200;25/01/2027;Talleres Muñoz\n", n))
		}},
		{"json", func(n int) []byte {
			return []byte("[" + repeat(`{"id":"A-%d","machine":"punch-1","recipe":"rim-15","quantity":1200,"due":"2027-01-25"},`, n) + "{}]")
		}},
		{"xlsx", func(n int) []byte {
			parts := bookParts(repeat(`<row><c t="s"><v>%d</v></c>`+rimOnPunch+five+`<c s="1"><v>46412</v></c></row>`, n) + "</sheetData>")
			parts["xl/sharedStrings.xml"] = strings.Replace(parts["xl/sharedStrings.xml"], "</sst>", repeat("<si><t>A-%d</t></si>", n)+"</sst>", 1)
			return archive(b, parts)
		}},
	} {
		for _, rows := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(format.name, "/", rows), func(b *testing.B) {
				data := format.file(rows)
				b.ReportAllocs()
				for b.Loop() {
					if f := Read(data, works()); len(f.Orders) != rows || f.Faults != nil {
						b.Fatalf("got %d orders and %d faults", len(f.Orders), len(f.Faults))
					}
				}
			})
		}
	}
}
