// Package serial owns the form of a part's serial number: its machine's name, and at least eight digits.
package serial

import (
	"fmt"
	"strconv"
	"strings"
)

// Of returns the serial of a machine's part with a number.
func Of(machine string, number uint64) string { return fmt.Sprintf("%s-%08d", machine, number) }

// Number returns the number in one of a machine's serials, or 0.
func Number(machine, serial string) int64 {
	number, err := strconv.ParseUint(strings.TrimPrefix(serial, machine+"-"), 10, 63)
	if err != nil || Of(machine, number) != serial {
		return 0
	}
	return int64(number)
}

// eventsPerSecond is more than any one source can store.
const eventsPerSecond = 100_000

// NextSequence returns the sequence of a source's next event. resumeAt is 0 unless that event is a records.lost,
// whose sequence is past all that may be lost.
func NextSequence(last, resumeAt uint64) uint64 { return max(last+1, resumeAt*eventsPerSecond) }
