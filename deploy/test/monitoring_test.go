package test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"
)

const monitoring = "../monitoring"

type rule struct {
	Alert string `json:"alert"`
	Expr  string `json:"expr"`
}

func alerts(t *testing.T) []rule {
	t.Helper()
	var file struct {
		Groups []struct{ Rules []rule }
	}
	check(t, yaml.Unmarshal([]byte(read(t, monitoring+"/alerts.yaml")), &file))
	return file.Groups[0].Rules
}

func panels(t *testing.T) (queries []rule) {
	t.Helper()
	for _, p := range fromJSON[struct{ Panels []struct{ Targets []rule } }](t, read(t, monitoring+"/dashboard.json")).Panels {
		queries = append(queries, p.Targets...)
	}
	return queries
}

// metricsInUse returns the metrics that the alerts and the dashboard name.
func metricsInUse(t *testing.T) (names []string) {
	t.Helper()
	for _, r := range append(alerts(t), panels(t)...) {
		found := regexp.MustCompile(`takt_\w+`).FindAllString(r.Expr, -1)
		if found == nil {
			t.Errorf("%q names no metric of Takt's", r.Expr)
		}
		names = append(names, found...)
	}
	return names
}

func TestPrometheusAccepts(t *testing.T) {
	if _, err := exec.LookPath("promtool"); err != nil {
		t.Skip("promtool is not installed; Debian has it in the package prometheus")
	}
	queries := "groups:\n- name: dashboard\n  rules:\n"
	for i, p := range panels(t) {
		queries += fmt.Sprintf("  - {record: panel%d, expr: %q}\n", i, p.Expr)
	}
	dashboard, config := filepath.Join(t.TempDir(), "dashboard.yaml"), filepath.Join(t.TempDir(), "prometheus.yaml")
	// Debian builds Prometheus without Kubernetes discovery, so that key goes unchecked.
	discovery := regexp.MustCompile(`    kubernetes_sd_configs:\n(      .*\n)+`)
	check(t, os.WriteFile(config, []byte(discovery.ReplaceAllString(read(t, monitoring+"/prometheus.yaml"), "")), 0o600))
	check(t, os.WriteFile(dashboard, []byte(queries), 0o600))
	for _, args := range [][]string{
		{"test", "rules", monitoring + "/alerts_test.yaml"},
		{"check", "config", "--syntax-only", config},
		{"check", "rules", dashboard},
	} {
		if out, err := exec.CommandContext(t.Context(), "promtool", args...).CombinedOutput(); err != nil {
			t.Errorf("promtool %v: %v\n%s", args, err, out)
		}
	}
}

func TestEveryAlertIsTestedAndExplained(t *testing.T) {
	tests, manual, alarms := read(t, monitoring+"/alerts_test.yaml"), read(t, root+"/docs/deploy/alerts.md"), read(t, root+"/docs/reference/common-alarms.md")
	for _, a := range alerts(t) {
		if !strings.Contains(tests, "alertname: "+a.Alert+"\n        exp_alerts:") || !strings.Contains(manual, "| `"+a.Alert+"` |") {
			t.Errorf("%s needs a test in which it fires, and a row in docs/deploy/alerts.md", a.Alert)
		}
		if codes := regexp.MustCompile(`code=~?"(.*?)"`).FindStringSubmatch(a.Expr); codes != nil {
			for code := range strings.SplitSeq(codes[1], "|") {
				if !strings.Contains(alarms, "| `"+code+"` |") {
					t.Errorf("%s waits for the alarm %s, which is not in the generated list", a.Alert, code)
				}
			}
		}
	}
}
