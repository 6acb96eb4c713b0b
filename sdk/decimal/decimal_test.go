package decimal_test

import (
	"strings"
	"testing"

	"github.com/taktworks/takt/sdk/decimal"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{"6.03": 6.03, "\t6,03\t": 6.03, "-,5": -0.5, "0,125": 0.125, "1.500": 1.5, "1234,567": 1234.567} {
		if got, err := decimal.Parse(text); got != want || err != nil {
			t.Errorf("%q is %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"": "not a number", "NaN": "not a number", "6 mm": "not a number", "1,000.5": "not a number", "0x10": "not a number",
		"1,500": "write 1.500 or 1500", strings.Repeat("9", 400): "too many digits",
	} {
		if _, err := decimal.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q gives %v, want %q", text, err, want)
		}
	}
}
