package progress_test

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/taktworks/takt/internal/report/progress"
)

func TestOneLineIsPrintedInEachInterval(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		printer := progress.NewPrinter(&out, 3*time.Second)
		for done := range uint64(9) {
			printer.Report("Copying", done, 8)
			<-time.After(time.Second)
		}
		printer.Report("Waiting", 0, 0)
		if got, want := out.String(), "Copying... 37%\nCopying... 75%\nWaiting...\n"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
