package history

import (
	"fmt"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

// staleError says why a database has to be rebuilt.
type staleError string

func (e staleError) Error() string { return string(e) }

// readPosition returns a database's last event and its basis. Every release keeps the last event in the same table.
func readPosition(tx *Tx) (at journal.Position, b basis) {
	tx.Script(`
		CREATE TABLE IF NOT EXISTS versions (projection TEXT PRIMARY KEY, version INTEGER NOT NULL) STRICT;
		CREATE TABLE IF NOT EXISTS position (stream INTEGER NOT NULL, id TEXT NOT NULL) STRICT;
		INSERT INTO position SELECT 0, '' WHERE NOT EXISTS (SELECT 1 FROM position);
		CREATE TABLE IF NOT EXISTS basis (missing INTEGER NOT NULL, resume_at INTEGER NOT NULL) STRICT;
		INSERT INTO basis SELECT 0, 0 WHERE NOT EXISTS (SELECT 1 FROM basis)`)
	tx.Row(`SELECT stream, id FROM position`).Scan(&at.Stream, &at.ID)
	tx.Row(`SELECT missing, resume_at FROM basis`).Scan(&b.missing, &b.resumeAt)
	return at, b
}

func (h *History) migrate(tx *Tx, at journal.Position, b basis) error {
	tx.Exec(`UPDATE basis SET missing = ?, resume_at = ?`, b.missing, b.resumeAt)
	for _, p := range h.Projections {
		var version int
		tx.Row(`SELECT version FROM versions WHERE projection = ?`, p.Name).Scan(&version)
		if version > len(p.Migrations) {
			return staleError(fmt.Sprintf("its %s are of a later version of Takt", p.Name))
		}
		for _, m := range p.Migrations[version:] {
			if (m.Replay || version == 0) && at.Stream > 0 {
				return staleError(fmt.Sprintf("this version of Takt keeps more of %s", p.Name))
			}
			tx.Script(m.SQL)
		}
		tx.Exec(`INSERT OR REPLACE INTO versions VALUES (?, ?)`, p.Name, len(p.Migrations))
	}
	// This version cannot update a projection that it does not know, which would leave a gap in it for the later version.
	var count int
	tx.Row(`SELECT count(*) FROM versions`).Scan(&count)
	if count > len(h.Projections) {
		return staleError("it is of a later version of Takt")
	}
	return nil
}
