//go:build long

package e2e

import (
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

var (
	historyFor    = flag.String("history", "20m", "how much of the plant's past to simulate; 168h is a week")
	historyFaults = flag.Bool("history-faults", false, "inject faults into that past")
)

type counts struct{ Good, Reject, Suspect int }

func (c counts) plus(d counts) counts {
	return counts{c.Good + d.Good, c.Reject + d.Reject, c.Suspect + d.Suspect}
}

type simulatedPast struct {
	From     string
	Machines []struct {
		counts

		Machine  string
		Physical int
	}
}

// upWithHistory runs the line service alone, so that no unit adds to the past.
func upWithHistory(t *testing.T, data string) *plant {
	p := up(t, data, "--idle", "--except", "gateway,punch-1,punch-1-feeder,coiler-1,coiler-1-feeder,assembler-1,assembler-1-feeder,flanger-1,printer-1,printer-1-feeder")
	conn, err := rpc.Dial(p.GRPC)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	await.Every(t, await.Slowly, "the history to be read", func() bool {
		_, err := taktv1.NewOeeServiceClient(conn).GetOee(t.Context(), &taktv1.GetOeeRequest{})
		return err == nil
	})
	return p
}

func TestASimulatedPastGivesTheTwinsCountsAndTheSameReportsAfterARebuild(t *testing.T) {
	proc.Parallel(t)
	data := t.TempDir()
	past := must.Decode[simulatedPast](t, proc.Simulate(t, "history", "--json", "--data", data, "--for", *historyFor, "--faults="+strconv.FormatBool(*historyFaults)))
	t.Logf("%+v", past)
	proc.Fail(t, "already has records", "takt", "sim", "history", "--data", data)
	p := upWithHistory(t, data)

	sums := map[string]map[string]counts{"orders": {}}
	for _, by := range []string{"unit", "shift", "day", "order"} {
		sums[by] = map[string]counts{}
		for _, row := range must.Decode[struct {
			OEE []struct {
				counts

				Unit string
			}
		}](t, p.Takt("report oee --json --by "+by+" --from "+past.From)).OEE {
			sums[by][row.Unit] = sums[by][row.Unit].plus(row.counts)
		}
	}
	for _, o := range must.Decode[struct {
		Orders []struct {
			counts

			Machine string
		}
	}](t, p.Takt("order list --json")).Orders {
		sums["orders"][o.Machine] = sums["orders"][o.Machine].plus(o.counts)
	}
	for _, m := range past.Machines {
		// The tool may or may not have completed a part that was interrupted.
		if whole := m.Good + m.Reject; m.Good == 0 || m.Physical < whole || m.Physical > whole+m.Suspect || m.Suspect > 0 && !*historyFaults {
			t.Errorf("the twin disagrees with the records: %+v", m)
		}
		for by, sum := range sums {
			if sum[m.Machine] != m.counts {
				t.Errorf("%s by %s has %+v, want %+v", m.Machine, by, sum[m.Machine], m.counts)
			}
		}
	}
	if len(past.Machines) != 5 {
		t.Errorf("%d cells were simulated", len(past.Machines))
	}

	stop := must.Decode[struct{ Stops []struct{ ID int } }](t, p.Takt("downtime list --json --from "+past.From)).Stops[0]
	p.Takt("downtime explain " + strconv.Itoa(stop.ID) + " other --note =1+1")
	end := must.Decode[struct{ OEE []struct{ To string } }](t, p.Takt("report oee --json --from "+past.From)).OEE[0].To
	before := p.reports(" --from " + past.From + " --to " + end)
	if !strings.Contains(before, ",other,'=1+1,") || !strings.Contains(before, `"lot":"SIM-PUNCH-1-RIM-0001"`) {
		t.Errorf("the reports lack the reason or the lot:\n%.3000s", before)
	}
	p.Stop()
	if err := os.Remove(filepath.Join(data, "history.db")); err != nil {
		t.Fatal(err)
	}
	if after := upWithHistory(t, data).reports(" --from " + past.From + " --to " + end); after != before {
		t.Errorf("after a rebuild the reports are\n%.3000s\nand they were\n%.3000s", after, before)
	}
}

func (p *plant) reports(period string) string {
	var all strings.Builder
	for _, command := range []string{
		"report oee", "report oee --by shift", "report oee --by day", "report oee --by order", "report downtime", "report timeline coiler-1", "downtime list",
		"report alarms", "alarm history", "report quality", "report chart assembler-1 torque", "report maintenance",
	} {
		all.WriteString(p.Takt(command + period + " --format csv"))
	}
	return all.String() + p.Takt("trace --json punch-1-00000042") + p.Takt("trace --json sim-punch-1-rim-0001")
}
