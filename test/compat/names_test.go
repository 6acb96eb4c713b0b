//go:build long

package compat

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/control/controller"
)

func TestEveryAlarmCodeIsStillThere(t *testing.T) { stillThere(t, alarmsFile, alarmCodes) }

func TestEveryMetricIsStillThere(t *testing.T) { stillThere(t, metricsFile, metricNames) }

// alarmCodes lists each built-in kind's codes, and those that no kind declares. One that ends in a dot is a prefix.
func alarmCodes(t *testing.T) []string {
	all := inSource(t, `Code: +"([a-z_.]+)"`, "services/line", "internal/config/machinefile", "sdk/alarm")
	for _, k := range catalog.Kinds {
		d := controller.Declare(k.Control)
		for _, def := range slices.Concat(d.Own, d.Common) {
			all = append(all, k.Control.Name+" "+def.Code)
		}
	}
	return all
}

// metricNames reads the source, because a service shows many of its metrics only once something has gone wrong.
func metricNames(t *testing.T) []string {
	return inSource(t, `(?:Name: |\()"(takt_[a-z_]+)", `, "cli", "cmd", "internal", "services")
}

// inSource returns what a pattern's group matches in the Go of some folders, without their tests.
func inSource(t *testing.T, pattern string, folders ...string) (all []string) {
	find := regexp.MustCompile(pattern)
	for _, folder := range folders {
		must.Do(t, filepath.WalkDir(filepath.Join("../..", folder), func(path string, _ fs.DirEntry, err error) error {
			if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
				for _, m := range find.FindAllStringSubmatch(read(t, path), -1) {
					all = append(all, m[1])
				}
			}
			return err
		}))
	}
	slices.Sort(all)
	return slices.Compact(all)
}
