package orderfile

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/order"
)

func BenchmarkRead(b *testing.B) {
	for _, format := range []struct {
		name string
		file func(rows int) []byte
	}{
		{"csv", func(n int) []byte {
			return []byte("id;machine;recipe;quantity;due;customer\n" + numbered("A-%d;punch-1;rim-15;1.200;25/01/2027;Talleres Muñoz\n", n))
		}},
		{"json", func(n int) []byte {
			return []byte("[" + numbered(`{"id":"A-%d","machine":"punch-1","recipe":"rim-15","quantity":1200,"due":"2027-01-25"},`, n) + "{}]")
		}},
		{"xlsx", func(n int) []byte {
			parts := bookParts(numbered(`<row><c t="s"><v>%d</v></c>`+rimOnPunch+five+`<c s="1"><v>46412</v></c></row>`, n) + "</sheetData>")
			parts["xl/sharedStrings.xml"] = strings.Replace(parts["xl/sharedStrings.xml"], "</sst>", numbered("<si><t>A-%d</t></si>", n)+"</sst>", 1)
			return archive(b, parts)
		}},
		{"wide xlsx", func(n int) []byte {
			ignored := strings.Repeat(`<c s="3" t="s"><v>1</v></c><c s="1"><v>46412.5208333</v></c>`, 9)
			return archive(b, bookParts(numbered(`<row>`+inline("A-%d")+rimOnPunch+five+`<c s="1"><v>46412</v></c>`+ignored+`</row>`, n)+"</sheetData>"))
		}},
	} {
		for _, rows := range []int{10_000, order.MaxImport} {
			b.Run(fmt.Sprint(format.name, "/", rows), func(b *testing.B) {
				data := format.file(rows)
				save(b, data)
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

// BenchmarkDelay measures, with one core, how long an exchange over loopback takes while a large file is read.
func BenchmarkDelay(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	data := archive(b, bookParts(numbered(`<row>`+inline("A-%d")+rimOnPunch+five+`</row>`, 50_000)+"</sheetData>"))
	server := httptest.NewServer(http.NotFoundHandler())
	defer server.Close()
	for _, paced := range []bool{false, true} {
		b.Run(fmt.Sprint("paced=", paced), func(b *testing.B) {
			var delays []time.Duration
			for b.Loop() {
				read := make(chan *File, 1)
				go func() { read <- Read(data, Options{Paced: paced}) }()
				for len(read) == 0 {
					due := time.Now().Add(10 * time.Millisecond)
					<-time.After(time.Until(due))
					answer, err := server.Client().Head(server.URL) //nolint:noctx // The server is the benchmark's own.
					if err != nil || answer.Body.Close() != nil {
						b.Fatal(err)
					}
					delays = append(delays, time.Since(due))
				}
			}
			slices.Sort(delays)
			b.ReportMetric(delays[len(delays)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(delays[len(delays)-1].Seconds()*1000, "worst-ms")
		})
	}
}

func BenchmarkRefuse(b *testing.B) {
	for _, c := range excesses() {
		b.Run(c.name, func(b *testing.B) {
			data := c.file(b, c.most)
			save(b, data)
			b.ReportAllocs()
			for b.Loop() {
				if f := Read(data, works()); len(f.Faults) != 1 {
					b.Fatalf("got %d faults", len(f.Faults))
				}
			}
		})
	}
}

// save keeps a benchmark's file in the folder TAKT_SAVE_FILES, if that is set, so that a whole program can be measured on it.
func save(b *testing.B, data []byte) {
	if folder := os.Getenv("TAKT_SAVE_FILES"); folder != "" {
		if err := os.WriteFile(filepath.Join(folder, strings.ReplaceAll(b.Name(), "/", "-")), data, 0o600); err != nil {
			b.Fatal(err)
		}
	}
}
