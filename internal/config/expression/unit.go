package expression

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/setting"
)

// Unit is a product of symbols with powers, such as N/mm2, always written in one order. A plain number has "".
// Times are turned into seconds. No other unit is converted: mm and m are as different as mm and kg.
type Unit string

// Seconds is the unit of every time.
const Seconds Unit = setting.Seconds

type power struct {
	symbol   string
	exponent int
}

var (
	wholeUnit = regexp.MustCompile(`^` + unitPattern + `$`)
	onePower  = regexp.MustCompile(`([/·]?)([\pL°%]+)(\d*)`)
)

// ParseUnit reads the unit of a signal or a field, which may be empty. A time has to be in seconds.
func ParseUnit(text string) (Unit, bool) {
	_, otherTime := perSecond(text)
	return unitOf(Unit(text).powers()), text == "" || wholeUnit.MatchString(text) && !otherTime
}

// perSecond returns how many of a unit of time make a second.
func perSecond(unit string) (float64, bool) {
	switch unit {
	case "ms":
		return 1000, true
	case "min":
		return 1.0 / 60, true
	case "h":
		return 1.0 / 3600, true
	}
	return 1, false
}

func (u Unit) powers() (powers []power) {
	for _, match := range onePower.FindAllStringSubmatch(strings.NewReplacer("²", "2", "³", "3").Replace(string(u)), -1) {
		exponent, _ := strconv.Atoi(cmp.Or(match[3], "1"))
		if match[1] == "/" {
			exponent = -exponent
		}
		powers = append(powers, power{match[2], exponent})
	}
	return powers
}

func unitOf(powers []power) Unit {
	slices.SortFunc(powers, func(a, b power) int { return strings.Compare(a.symbol, b.symbol) })
	var above, below string
	for i := 0; i < len(powers); {
		p := powers[i]
		for i++; i < len(powers) && powers[i].symbol == p.symbol; i++ {
			p.exponent += powers[i].exponent
		}
		text := p.symbol
		if size := max(p.exponent, -p.exponent); size > 1 {
			text += strconv.Itoa(size)
		}
		if p.exponent > 0 {
			above += "·" + text
		} else if p.exponent < 0 {
			below += "/" + text
		}
	}
	if above == "" && below != "" {
		above = "1"
	}
	return Unit(strings.TrimPrefix(above, "·") + below)
}

func (u Unit) times(other Unit) Unit { return unitOf(append(u.powers(), other.powers()...)) }

func (u Unit) over(other Unit) Unit {
	powers := u.powers()
	for _, p := range other.powers() {
		powers = append(powers, power{p.symbol, -p.exponent})
	}
	return unitOf(powers)
}

// noun describes a number of this unit.
func (u Unit) noun() string {
	switch u {
	case "":
		return "a plain number"
	case Seconds:
		return "a time"
	}
	return "a number in " + string(u)
}

// example shows how to write a number of this unit.
func (u Unit) example() string { return setting.Format(2, string(u)) }
