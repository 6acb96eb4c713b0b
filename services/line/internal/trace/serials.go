package trace

import "github.com/taktworks/takt/services/line/internal/history"

// LastSerials returns the serial of the last part that each machine has started, if it has started any.
func LastSerials(tx *history.Tx, machines []string) (serials []string) {
	for _, machine := range machines {
		var serial string
		// A colon sorts just after the digits.
		if tx.Row(`SELECT serial FROM parts WHERE serial >= ?1 || '-0' AND serial < ?1 || '-:' ORDER BY id DESC LIMIT 1`, machine).Scan(&serial) {
			serials = append(serials, serial)
		}
	}
	return serials
}
