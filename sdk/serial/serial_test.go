package serial_test

import (
	"testing"

	"github.com/taktworks/takt/sdk/serial"
)

func TestOnlyAMachinesOwnSerialHasANumber(t *testing.T) {
	for _, c := range []struct {
		serial string
		want   int64
	}{
		{"punch-1-00000007", 7}, {"punch-1-123456789", 123456789},
		{"punch-1-7", 0}, {"punch-1-000000007", 0}, {"punch-2-00000007", 0}, {"00000007", 0}, {"punch-1--0000007", 0}, {"", 0},
	} {
		if got := serial.Number("punch-1", c.serial); got != c.want {
			t.Errorf("%q has the number %d; want %d", c.serial, got, c.want)
		}
	}
}
