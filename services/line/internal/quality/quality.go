// Package quality keeps control charts and capability of what machines and people measure, and says what is drifting.
package quality

import (
	"strconv"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history.
var Projection = history.Projection{Name: "quality", Migrations: []history.Migration{{SQL: schema}, {SQL: checkSchema, Replay: true}}, Begin: begin}

const schema = `
	-- One characteristic of one version of a recipe on one machine. Its epoch counts the restarts of its chart.
	CREATE TABLE quality_series (
		id INTEGER PRIMARY KEY, unit TEXT NOT NULL, recipe TEXT NOT NULL, version INTEGER NOT NULL, name TEXT NOT NULL,
		characteristic BLOB NOT NULL, epoch INTEGER NOT NULL, UNIQUE (unit, recipe, version, name)) STRICT;
	CREATE TABLE quality_charts (
		series INTEGER NOT NULL, epoch INTEGER NOT NULL, shift REAL NOT NULL, drift INTEGER NOT NULL, calm INTEGER NOT NULL,
		count INTEGER NOT NULL, mean REAL NOT NULL, squares REAL NOT NULL, ranges REAL NOT NULL, first REAL NOT NULL, last REAL NOT NULL,
		PRIMARY KEY (series, epoch)) STRICT, WITHOUT ROWID;

	-- The values, packed by the slot of time, and their sums by the hour and the day.
	CREATE TABLE quality_slots (series INTEGER NOT NULL, start INTEGER NOT NULL, points BLOB NOT NULL, UNIQUE (series, start)) STRICT;
	CREATE TABLE quality_sums (
		series INTEGER NOT NULL, span INTEGER NOT NULL, start INTEGER NOT NULL, out_of_spec INTEGER NOT NULL, left_out INTEGER NOT NULL,
		count INTEGER NOT NULL, mean REAL NOT NULL, squares REAL NOT NULL, ranges REAL NOT NULL, first REAL NOT NULL, last REAL NOT NULL,
		PRIMARY KEY (series, span, start)) STRICT, WITHOUT ROWID;

	-- Each time that a machine took an order, with the numbers of the parts that it then finished, or 0.
	CREATE TABLE quality_runs (
		id INTEGER PRIMARY KEY, unit TEXT NOT NULL, order_id TEXT NOT NULL, recipe TEXT NOT NULL, version INTEGER NOT NULL,
		first INTEGER NOT NULL, last INTEGER NOT NULL) STRICT;
	CREATE INDEX quality_runs_by_unit ON quality_runs (unit);
	CREATE INDEX quality_runs_by_order ON quality_runs (unit, order_id);
	CREATE INDEX quality_runs_by_part ON quality_runs (unit, last);

	CREATE TABLE quality_samples (
		id INTEGER PRIMARY KEY, at INTEGER NOT NULL, serial TEXT NOT NULL, voided INTEGER NOT NULL, entered BLOB NOT NULL) STRICT;
	CREATE INDEX quality_samples_by_serial ON quality_samples (serial)`

const checkSchema = `
	-- current is whether the product's last order had the characteristic.
	ALTER TABLE quality_series ADD COLUMN current INTEGER NOT NULL DEFAULT 1;
	-- campaign is the id of the run with which the machine changed to this recipe.
	ALTER TABLE quality_runs ADD COLUMN campaign INTEGER NOT NULL DEFAULT 0;
	ALTER TABLE quality_runs ADD COLUMN at INTEGER NOT NULL DEFAULT 0;
	CREATE INDEX quality_runs_by_campaign ON quality_runs (unit, campaign, last);
	ALTER TABLE quality_samples ADD COLUMN voided_by TEXT NOT NULL DEFAULT '';
	ALTER TABLE quality_samples ADD COLUMN void_reason TEXT NOT NULL DEFAULT '';
	CREATE INDEX quality_samples_by_time ON quality_samples (at);

	-- Each characteristic of each sample that is not void. part is the number of the last part that it speaks for.
	CREATE TABLE quality_results (
		campaign INTEGER, name TEXT, sample INTEGER, at INTEGER NOT NULL, part INTEGER NOT NULL, passed INTEGER NOT NULL,
		PRIMARY KEY (campaign, name, sample)) STRICT, WITHOUT ROWID;
	-- The failed samples whose holds are not released. hold is 0 until that is placed.
	CREATE TABLE quality_failures (
		sample INTEGER PRIMARY KEY, campaign INTEGER NOT NULL, first INTEGER NOT NULL, part INTEGER NOT NULL,
		hold INTEGER NOT NULL DEFAULT 0, closed INTEGER NOT NULL DEFAULT 0) STRICT`

// Service is the QualityService.
type Service struct {
	taktv1.UnimplementedQualityServiceServer

	History *history.History
}

// amount writes a value for a person.
func amount(v float64, unit string) string {
	return strings.TrimSpace(strconv.FormatFloat(v, 'g', 6, 64) + " " + unit)
}
