package proc

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Plant is a running takt up. Its addresses are named from the contract, not from the program.
type Plant struct {
	*Process

	NATS, MQTT, GRPC, HTTP, Monitor, Web string
	Units                                map[string]string
}

var trouble = regexp.MustCompile(`.*"(WARN|ERROR)".*`)

// Up runs takt up on free ports, and waits until it is ready. A test that fails shows the warnings in its log.
func Up(t *testing.T, data string, args ...string) *Plant {
	t.Helper()
	return AwaitUp(t, Start(t, "takt", append([]string{"up", "--data", data, "--port-base", "0"}, args...)...), data)
}

// AwaitUp is Up for a takt up that has been started.
func AwaitUp(t *testing.T, started *Process, data string) *Plant {
	t.Helper()
	p := &Plant{Process: started}
	t.Cleanup(func() {
		if t.Failed() {
			log, _ := os.ReadFile(filepath.Join(data, "takt.log"))
			t.Log(strings.Join(trouble.FindAllString(string(log), 40), "\n"))
		}
	})
	p.AwaitText(&p.Stdout, "Takt is up")
	text, err := os.ReadFile(filepath.Join(data, "endpoints.json"))
	if err == nil {
		err = json.Unmarshal(text, p)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Takt runs a command against the plant, and returns what it printed. Each of more is one argument, spaces and all.
func (p *Plant) Takt(line string, more ...string) string {
	p.T.Helper()
	return Succeed(p.T, "takt", append(append(strings.Fields(line), more...), "--server", p.GRPC)...)
}
