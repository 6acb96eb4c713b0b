package cli

import (
	"cmp"
	"fmt"

	"github.com/taktworks/takt/cli/internal/doctor"
)

// The default addresses of takt up.
const (
	usualNATS    = "nats://127.0.0.1:7402"
	usualMQTT    = "tcp://127.0.0.1:7403"
	usualMonitor = "http://127.0.0.1:7406"
)

type doctorCommand struct {
	Plant   string   `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
	NATS    string   `name:"nats" env:"TAKT_NATS" placeholder:"URL" help:"The NATS server (default: that of takt up)."`
	MQTT    string   `name:"mqtt" env:"TAKT_MQTT" placeholder:"URL" help:"The MQTT broker, or up to three with commas between (default: that of takt up)."`
	Monitor []string `env:"TAKT_MONITOR" placeholder:"URL" help:"Each NATS server's monitoring address, which alone shows its sync setting (default: that of takt up, without --nats)."`
}

func (c *doctorCommand) Run(s *session) error {
	p, kinds, err := s.loadPlant(c.Plant)
	if err != nil {
		return err
	}
	credentials, err := s.credentials()
	if err != nil {
		return err
	}
	if c.NATS == "" && len(c.Monitor) == 0 {
		c.Monitor = []string{usualMonitor}
	}
	findings := doctor.Examine(s.ctx, doctor.Config{
		Plant: p, Signals: kinds.Signals(), NATS: cmp.Or(c.NATS, usualNATS), MQTT: cmp.Or(c.MQTT, usualMQTT), Monitors: c.Monitor, Credentials: credentials,
	})
	findings = append(findings, doctor.JudgeWiring(p, kinds.Infos())...)
	if s.ctx.Err() != nil {
		return fmt.Errorf("interrupted: %w", s.ctx.Err())
	}
	var faults []doctor.Finding
	for _, f := range findings {
		if f.Result == doctor.Fault {
			faults = append(faults, f)
		}
	}
	if s.JSON {
		err = printJSON(s, struct {
			OK     bool             `json:"ok"`
			Checks []doctor.Finding `json:"checks"`
		}{faults == nil, findings})
	} else {
		err = s.table("RESULT\tCHECK\tOF\tFINDING", each(findings, func(f doctor.Finding) string {
			return fmt.Sprintf("%s\t%s\t%s\t%s", f.Result, f.Check, f.Of, f)
		}))
	}
	if err == nil && faults != nil {
		err = fmt.Errorf("faults: %d; the first is of %s: %s", len(faults), faults[0].Of, faults[0])
	}
	return err
}
