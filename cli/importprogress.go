package cli

import (
	"context"
	"fmt"
	"io"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// importPollTime is long enough that a small import prints no progress.
const importPollTime = time.Second

// showImports prints how far each import at the server has got, whenever that changes, until ctx ends.
func showImports(ctx context.Context, line taktv1.LineServiceClient, out io.Writer) {
	shown := map[string]uint32{}
	for {
		select {
		case <-time.After(importPollTime):
		case <-ctx.Done():
			return
		}
		// The import itself reports any trouble.
		answer, _ := line.ListImports(ctx, &taktv1.ListImportsRequest{})
		for _, i := range answer.GetImports() {
			// Print an import only once it has advanced: it may be an abandoned one.
			if last, seen := shown[i.GetImportId()]; seen && last != i.GetStored() {
				fmt.Fprintf(out, "import by %s: %d of %d orders stored\n", i.GetSender(), i.GetStored(), i.GetSize())
			}
			shown[i.GetImportId()] = i.GetStored()
		}
	}
}
