package cli

import (
	"fmt"
	"os"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/cli/internal/teach"
	"github.com/taktworks/takt/internal/report/taught"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

const mostTeachCycles = 100

type teachCommand struct {
	Unit   string `arg:"" predictor:"unit" help:"The unit's name, as takt status shows it. One that is producing is only watched. Any other moves."`
	Cycles *int   `placeholder:"N" help:"How many cycles to run or watch (default 5). Each time is the median of its last five."`
}

func (c *teachCommand) Run(s *session) error {
	lesson := teach.Lesson{
		Unit: c.Unit, Cycles: control.TaughtCycles, Sender: sender(), Progress: os.Stderr,
		CallTime: callTimeout, Explain: s.explain, After: time.After,
	}
	if c.Cycles != nil {
		lesson.Cycles = *c.Cycles
	}
	if lesson.Cycles < 1 || lesson.Cycles > mostTeachCycles {
		return fmt.Errorf("--cycles must be from 1 to %d", mostTeachCycles)
	}
	// A unit's own service does not know the plant.
	site, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.GetPlant, &taktv1.GetPlantRequest{})
	if err != nil && status.Code(err) != codes.Unimplemented {
		return err
	}
	conn, err := s.dial()
	if err != nil {
		return err
	}
	defer conn.Close()
	lesson.API, lesson.Cells = taktv1.NewUnitServiceClient(conn), site.GetCells()
	result, err := lesson.Run(s.ctx)
	if err != nil {
		return err
	}
	if result.Settings.GetPending() {
		fmt.Fprintf(os.Stderr, pendingNote, c.Unit)
	}
	block := taught.From(result.Settings, result.Dry)
	if s.JSON {
		return printJSON(s, struct {
			taught.Block

			Unit   string `json:"unit"`
			Cycles int    `json:"cycles"`
			Dry    bool   `json:"dry"`
			YAML   string `json:"yaml"`
		}{block, c.Unit, result.Cycles, result.Dry, block.String()})
	}
	_, err = fmt.Fprint(s.out, block)
	return err
}
