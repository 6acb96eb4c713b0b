//go:build long

package e2e

import (
	"errors"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// upOnASmallDisk runs takt up in a mount namespace of its own, on a file system that the test can fill. It returns that too.
func upOnASmallDisk(t *testing.T) (p *plant, disk string) {
	mountPoint := t.TempDir()
	unshare, err := exec.LookPath("unshare")
	mount := func(then string) []string {
		return []string{"--user", "--map-root-user", "--mount", "/bin/sh", "-c", `/bin/mount -t tmpfs -o size=32m takt "$0" && exec ` + then, mountPoint}
	}
	if err == nil {
		err = proc.Command(t.Context(), unshare, mount("/bin/true")...).Run()
	}
	if err != nil && os.Getenv("TAKT_FIELD") != "required" {
		t.Skipf("cannot mount a file system in a namespace: %v", err)
	}
	takt := proc.Command(t.Context(), "takt").Path
	started := proc.Start(t, unshare, append(mount(`"$1" up --idle --port-base 0 --data "$0" --plant "$2"`), takt, punchCell)...)
	disk = fmt.Sprintf("/proc/%d/root%s", started.ID(), mountPoint)
	return &plant{proc.AwaitUp(t, started, disk)}, disk
}

func (p *plant) ready() bool {
	request, err := http.NewRequestWithContext(p.T.Context(), http.MethodGet, p.HTTP+"/readyz", nil)
	must.Do(p.T, err)
	answer, err := http.DefaultClient.Do(request)
	must.Do(p.T, err)
	must.Do(p.T, answer.Body.Close())
	return answer.StatusCode == http.StatusOK
}

func TestAFullDiskSuspendsProductionUntilThereIsRoom(t *testing.T) {
	proc.Parallel(t)
	p, disk := upOnASmallDisk(t)
	// What is left of the last page of the log's file may hold a part's events.
	p.run(4)
	p.untilStep("tilt cradle")
	filler := filepath.Join(disk, "filler")
	if err := os.WriteFile(filler, make([]byte, 32<<20), 0o600); !errors.Is(err, syscall.ENOSPC) {
		t.Fatalf("the disk is not full: %v", err)
	}
	p.UntilState("punch-1", "Suspended")
	if p.ready() {
		t.Error("with a full disk the plant is ready")
	}
	p.says("alarm list", "log_down")

	must.Do(t, os.Remove(filler))
	p.wantCounts(4, 0)
	await.Every(t, await.Slowly, "the plant to be ready", p.ready)
	report := must.Decode[struct {
		OEE []struct {
			BlockedS float64 `json:"blocked_s"`
		}
	}](t, p.Takt("report oee --unit punch-1 --json"))
	if len(report.OEE) != 1 || report.OEE[0].BlockedS == 0 {
		t.Errorf("the wait is not in the report: %+v", report)
	}
	if events := p.Takt("events --json"); strings.Contains(events, "records.lost") {
		t.Errorf("records are lost:\n%s", events)
	}
}
