//go:build long

package field

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// watcher is the example's client, which is node-opcua-client.
type watcher struct{ *proc.Process }

func watchOPCUA(t *testing.T, manual *page) watcher {
	t.Helper()
	proc.Program(t, "node")
	if _, err := os.Stat("../../examples/opcua/node_modules"); err != nil {
		proc.Absent(t, "run npm ci --prefix examples/opcua --ignore-scripts")
	}
	root, err := filepath.Abs("../..")
	must.Do(t, err)
	// The first command needs the network, so it is run before the tests.
	_, watch, _ := strings.Cut(manual.blocks("sh")[0], "npm ci --prefix examples/opcua --ignore-scripts\n")
	manual.dir = root
	return watcher{proc.Start(t, "/usr/bin/env", manual.shell("exec "+watch)...)}
}

// shows waits until each of some lines is the last that the client has printed of its variable.
func (w watcher) shows(lines ...string) {
	w.T.Helper()
	for _, line := range lines {
		name, _, _ := strings.Cut(line, " = ")
		await.Until(w.T, line, func() bool {
			printed := "\n" + w.Stdout.String()
			return strings.HasPrefix(printed[max(strings.LastIndex(printed, "\n"+name+" = "), 0):], "\n"+line+"\n")
		})
	}
}

func TestNodeOPCUAFollowsAUnit(t *testing.T) {
	t.Parallel()
	port := freePort(t)
	manual := readPage(t, "opcua.md", "0.0.0.0:4840", "127.0.0.1:"+port, "4840", port)
	w := connected(t, t.TempDir(), manual.plant(), "--except", "punch-1,opcua")
	server, client := w.connector("opcua"), watchOPCUA(t, manual)
	const machine, execute = "BaseStateMachine.MachineState.", "BaseStateMachine.MachineState.ExecuteState."
	client.shows("Status.StateCurrent = BadNoCommunication")
	punch := w.controller("takt-punch", "punch-1")
	client.shows("Status.StateCurrent = 2", `BaseStateMachine.CurrentState = "Cleared"`, machine+`CurrentState = "Stopped"`,
		execute+"CurrentState = BadStateNotActive", "Status.UnitModeCurrent = 1", `TagID = "punch-1"`)
	w.produce("PO <1>", 50)
	client.shows(machine+"CurrentState.Number = 18", execute+`CurrentState = "Execute"`, `Order.ID = "PO <1>"`, "Order.Quantity = 50", "Admin.StopReason.Trigger = false")
	client.AwaitText(&client.Stdout, "\nOrder.Good = 1\n")
	w.Takt("sim fault punch-1 estop")
	client.shows(`BaseStateMachine.CurrentState = "Aborted"`, "Status.StateCurrent = 9", `Admin.StopReason.Code = "estop"`, "Admin.StopReason.Category = 6")
	wantAll(t, client.Stdout.String(), "Counts.Good = 1\n", "Admin.ProdProcessedCount.AccCount = 1\n", `Admin.StopReason.Message = "The e-stop is pressed`)

	t.Log("the client finds a server that has been restarted, and sees a unit that has died")
	server.Kill()
	punch.Kill()
	w.connector("opcua")
	client.shows("Counts.Good = BadNoCommunication")
}
