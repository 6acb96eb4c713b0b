package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/calendar"
	"github.com/taktworks/takt/internal/order"
	"github.com/taktworks/takt/internal/order/orderfile"
	"github.com/taktworks/takt/internal/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type orderImportCommand struct {
	File        string                `arg:"" help:"The file, or - for standard input."`
	DryRun      bool                  `help:"Check the file and print its orders, storing nothing. Needs no server, except to know stored recipes."`
	Plant       string                `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file to check against (default: the server's plant, or for a dry run the built-in one)."`
	DateOrder   calendar.DateOrder    `enum:",day-first,month-first" default:"" placeholder:"ORDER" help:"How to read 03/04/2027: day-first or month-first."`
	DecimalMark orderfile.DecimalMark `enum:",point,comma" default:"" placeholder:"MARK" help:"How to read 12.000: point makes it 12, and comma 12000."`
	Encoding    string                `placeholder:"NAME" help:"The encoding of a text file that does not mark its own, such as windows-1250."`
	TimeZone    string                `placeholder:"ZONE" help:"The plant's time zone, for due times that have an offset."`
	Sheet       string                `placeholder:"NAME" help:"The sheet of a workbook that has orders on several."`
	HiddenRows  orderfile.HiddenRows  `enum:",include,skip" default:"" placeholder:"WHAT" help:"What to do with a workbook's hidden rows: include or skip."`
}

type importJSON struct {
	// Orders is empty if there are faults.
	Orders []importedJSON `json:"orders"`
	DryRun bool           `json:"dry_run"`
	// Added and Repeated are the server's counts, and 0 in a dry run.
	Added    uint32          `json:"added"`
	Repeated uint32          `json:"repeated"`
	Faults   []fileFaultJSON `json:"faults"`
	// Unlisted counts the faults beyond those that the server lists.
	Unlisted int      `json:"unlisted_faults,omitempty"`
	Ignored  []string `json:"ignored_columns,omitempty"`
	Notes    []string `json:"notes,omitempty"`
}

type importedJSON struct {
	ID       string `json:"id"`
	Machine  string `json:"machine"`
	Recipe   string `json:"recipe"`
	Quantity uint32 `json:"quantity"`
	Due      string `json:"due"`
	Priority uint32 `json:"priority"`
	Customer string `json:"customer"`
}

type fileFaultJSON struct {
	Row    int         `json:"row"`
	Column string      `json:"column"`
	Header string      `json:"header"`
	Field  order.Field `json:"field"`
	Reason string      `json:"reason"`
}

func describeImported(o orderfile.Order) importedJSON {
	return importedJSON{o.ID, o.Machine, o.Recipe, o.Quantity, o.Due, cmp.Or(o.Priority, order.NormalPriority), o.Customer}
}

func describeFileFault(f orderfile.Fault) fileFaultJSON {
	return fileFaultJSON{f.Row, orderfile.ColumnName(f.Column), f.Header, f.Field, f.Reason}
}

func (c *orderImportCommand) Run(s *session) error {
	options, err := c.options()
	if err != nil {
		return err
	}
	data, err := readOrderFile(c.File)
	if err != nil {
		return err
	}
	if options.Plant == nil {
		// If the server cannot say, the import itself will tell why.
		site, _ := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.GetPlant, &taktv1.GetPlantRequest{})
		options = options.Or(site)
	}
	file := orderfile.Read(data, options)
	if c.DryRun && slices.ContainsFunc(file.Faults, func(f orderfile.Fault) bool { return f.Field == order.Recipe }) {
		if stored, err := s.listRecipes(""); err != nil {
			file.Notes = append(file.Notes, "only shipped recipes are known: "+s.explain(err).Error())
		} else {
			addRecipes(options.Recipes, stored.GetRecipes())
			file = orderfile.Read(data, options)
		}
	}
	var answer *taktv1.ImportOrdersResponse
	if !c.DryRun && len(file.Orders) > 0 {
		faulty := len(file.Faults) > 0
		if answer, err = s.importOrders(file); err != nil && !faulty {
			return err
		} else if err != nil {
			file.Notes = append(file.Notes, "the server did not check the orders: "+s.explain(err).Error())
		}
	}
	report := importJSON{
		Orders: []importedJSON{}, DryRun: c.DryRun, Faults: each(file.Faults, describeFileFault), Ignored: file.Ignored, Notes: file.Notes,
		Unlisted: max(0, int(answer.GetFaultCount())-len(answer.GetFaults())),
	}
	if len(file.Faults) == 0 {
		report.Orders, report.Added, report.Repeated = each(file.Orders, describeImported), answer.GetAdded(), answer.GetRepeated()
	}
	if s.JSON {
		err = printJSON(s, report)
	} else {
		err = s.printImport(report, file.Faults)
	}
	switch n := len(file.Faults) + report.Unlisted; {
	case n == 1:
		return fmt.Errorf("nothing was imported from %s: %w", c.File, file.Faults[0])
	case n > 1:
		return fmt.Errorf("nothing was imported from %s, which has %d faults; the first: %w", c.File, n, file.Faults[0])
	}
	return err
}

func (c *orderImportCommand) options() (orderfile.Options, error) {
	options := orderfile.Options{DateOrder: c.DateOrder, DecimalMark: c.DecimalMark, Encoding: c.Encoding, Sheet: c.Sheet, HiddenRows: c.HiddenRows}
	var err error
	if c.TimeZone != "" {
		if options.Zone, err = time.LoadLocation(c.TimeZone); err != nil {
			return options, fmt.Errorf("there is no time zone %q: give --time-zone a name such as America/Guayaquil", c.TimeZone)
		}
	}
	if c.Plant == "" && !c.DryRun {
		return options, nil
	}
	// Only the server knows its stored recipes, so a real import leaves all of them to it.
	if !c.DryRun {
		options.Plant, err = plant.Load(c.Plant)
		return options, err
	}
	if options.Plant, err = catalog.Kinds.Load(c.Plant); err != nil {
		return options, err
	}
	options.Recipes = map[string][]string{}
	for _, k := range catalog.Kinds {
		options.Recipes[k.Control.Name] = k.Control.RecipeNames()
	}
	return options, nil
}

func addRecipes(names map[string][]string, recipes []*taktv1.Recipe) {
	for _, r := range recipes {
		if !slices.Contains(names[r.GetKind()], r.GetName()) {
			names[r.GetKind()] = append(names[r.GetKind()], r.GetName())
		}
	}
}

// readOrderFile reads no more than is needed to see that a file is too large.
func readOrderFile(path string) (data []byte, err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err == nil {
			defer func() { _ = file.Close() }()
		}
	}
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(file, orderfile.MaxBytes+1))
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s (%w): give the path of a CSV, TSV, xlsx or JSON file", path, cause.Err)
	}
	return data, err
}

func (s *session) importOrders(file *orderfile.File) (*taktv1.ImportOrdersResponse, error) {
	conn, err := s.dial()
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	return file.Send(s.ctx, taktv1.NewLineServiceClient(conn), sender(), false)
}

func (s *session) printImport(report importJSON, faults []orderfile.Fault) error {
	out := bufio.NewWriter(s.out)
	if report.DryRun && len(faults) == 0 {
		buffered := session{out: out}
		if err := buffered.table("ID\tMACHINE\tRECIPE\tQUANTITY\tDUE\tPRIORITY\tCUSTOMER", each(report.Orders, func(o importedJSON) string {
			return fmt.Sprintf("%s\t%s\t%s\t%d\t%s\t%d\t%s", o.ID, o.Machine, o.Recipe, o.Quantity, o.Due, o.Priority, o.Customer)
		})); err != nil {
			return err
		}
	}
	for _, f := range faults {
		fmt.Fprintln(out, f.Error())
	}
	if report.Unlisted > 0 {
		fmt.Fprintf(out, "the server found %d more faults than it lists\n", report.Unlisted)
	}
	if report.Ignored != nil {
		fmt.Fprintln(out, "ignored columns:", strings.Join(report.Ignored, ", "))
	}
	for _, note := range report.Notes {
		fmt.Fprintln(out, note)
	}
	switch {
	case len(faults) > 0:
	case report.DryRun:
		fmt.Fprintf(out, "dry run: %d read, none stored\n", len(report.Orders))
	default:
		fmt.Fprintf(out, "%d queued, %d already there\n", report.Added, report.Repeated)
	}
	return out.Flush()
}
