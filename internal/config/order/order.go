// Package order holds the rules that an order must meet wherever it comes from, so that a file
// which passes a dry run passes the line service too.
package order

import (
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// The limits of an order, and of an import.
const (
	MaxQuantity  = 10_000_000
	MaxTextBytes = request.MaxTextBytes
	MaxImport    = 200_000
	// MaxOpen bounds a site's orders that have not ended, which the line service keeps in memory.
	MaxOpen = 250_000
)

// Priorities rank orders: the lowest number is made first.
const (
	FirstPriority  = 1
	NormalPriority = 50
	LastPriority   = 99
)

// Field names a part of an order.
type Field string

// Text returns the field's name, for translation in a message.
func (f Field) Text() phrase.Text { return phrase.Text(f) }

// The fields.
const (
	ID       Field = "id"
	Machine  Field = "machine"
	Recipe   Field = "recipe"
	Quantity Field = "quantity"
	Priority Field = "priority"
	Due      Field = "due"
	Customer Field = "customer"
)

// Fault is one thing wrong with an order. Its Reason gives the cause and the remedy.
type Fault struct {
	Field  Field
	Reason phrase.Text
	// Unknown is set if the plant has nothing of that name.
	Unknown bool
}

// Check returns at most one fault for each field. Whether the machine has the recipe is the caller's to check.
func Check(p *plant.Plant, o *taktv1.AddOrderRequest) (faults []Fault) {
	for _, f := range []Fault{
		{Field: ID, Reason: checkID(o.GetId())},
		checkMachine(p, o.GetMachine()),
		{Field: Recipe, Reason: checkRecipe(o.GetRecipe())},
		{Field: Quantity, Reason: CheckQuantity(o.GetQuantity())},
		{Field: Priority, Reason: CheckPriority(o.GetPriority())},
		{Field: Due, Reason: CheckDue(o.GetDue())},
		{Field: Customer, Reason: checkText(Customer, o.GetCustomer())},
	} {
		if f.Reason != "" {
			faults = append(faults, f)
		}
	}
	return faults
}

func checkText(field Field, text string) phrase.Text {
	return request.Reason(request.CheckText(string(field), text))
}

func checkID(id string) phrase.Text {
	switch reason := checkText(ID, id); {
	case reason != "":
		return reason
	case id != strings.TrimSpace(id):
		return phrase.Sprintf("the id %q begins or ends with a space: remove it", id)
	case madeUpID.MatchString(id):
		return phrase.Sprintf("id %q has the form kept for ids that Takt makes up: choose another, or give none", id)
	}
	return ""
}

func checkMachine(p *plant.Plant, name string) Fault {
	f := Fault{Field: Machine, Reason: checkText(Machine, name)}
	switch u := p.Unit(name); {
	case f.Reason != "":
	case name == "":
		f.Reason = phrase.Sprintf("the order names no machine: choose one of %s", strings.Join(p.MachineNames(), ", "))
	case u == nil:
		_, err := p.Machine(name)
		f.Reason, f.Unknown = phrase.Of(err), true
	case u.Feeds != "":
		f.Reason = phrase.Sprintf("%s is a feeder: give the order to its machine, %s", u.Name, u.Feeds)
	}
	return f
}

func checkRecipe(name string) phrase.Text {
	if name == "" {
		return "the order names no recipe: give one that its machine can make"
	}
	return checkText(Recipe, name)
}

// CheckQuantity says what is wrong with a quantity, if anything.
func CheckQuantity(n uint32) phrase.Text {
	if n < 1 || n > MaxQuantity {
		return phrase.Sprintf("quantity %d is out of range: give 1 to 10,000,000", n)
	}
	return ""
}

// CheckPriority says what is wrong with a priority, if anything. 0 stands for none given.
func CheckPriority(n uint32) phrase.Text {
	if n > LastPriority {
		return phrase.Sprintf("priority %d is out of range: give %d, which is made first, to %d", n, FirstPriority, LastPriority)
	}
	return ""
}

// CheckDue says what is wrong with a due date, if anything. It may be empty.
func CheckDue(date string) phrase.Text {
	if t, err := time.Parse(time.DateOnly, date); date != "" && (err != nil || t.Year() < 2000 || t.Year() > 2199) {
		return phrase.Sprintf("due %.32q is not a date from the year 2000 to 2199: write it as 2027-01-25", date)
	}
	return ""
}

// NoSuchRecipe is the fault of an order whose machine has only other recipes, in one list or several.
func NoSuchRecipe(o *taktv1.AddOrderRequest, lists ...[]string) Fault {
	const most = 12
	var names []string
	for _, list := range lists {
		names = append(names, list[:min(len(list), most+1)]...)
	}
	if len(names) > most {
		names = append(names[:most], "or another from takt recipe list")
	}
	return Fault{Field: Recipe, Reason: phrase.Sprintf("%s has no recipe %q: choose one of %s", o.GetMachine(), o.GetRecipe(), strings.Join(names, ", "))}
}
