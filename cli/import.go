package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/orderfile"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

type orderImportCommand struct {
	File        string                `arg:"" help:"The file, or - for standard input."`
	DryRun      bool                  `help:"Check the file and print its orders, storing nothing. Needs no server, except to know stored recipes."`
	Update      bool                  `help:"Give open orders that are there already the file's quantity, machine, priority and due date. With --dry-run, the server says what would change."`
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
	// Added and Repeated are the server's counts, and 0 in a dry run without --update.
	Added    uint32 `json:"added"`
	Repeated uint32 `json:"repeated"`
	// Completed and Dropped count the repeated ones that are completed, and that are cancelled or refused.
	Completed  uint32          `json:"completed,omitempty"`
	Dropped    uint32          `json:"dropped,omitempty"`
	DroppedIDs []string        `json:"dropped_ids,omitempty"`
	Updates    []updateJSON    `json:"updates,omitempty"`
	Faults     []fileFaultJSON `json:"faults"`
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

type updateJSON struct {
	ID     string `json:"id"`
	Field  string `json:"field"`
	Before string `json:"before"`
	After  string `json:"after"`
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
	return fileFaultJSON{f.Row, orderfile.ColumnName(f.Column), f.Header, f.Field, f.Reason.String()}
}

func (c *orderImportCommand) Run(s *session) error {
	options, err := c.options(s)
	if err != nil {
		return err
	}
	file, err := c.read(s, options)
	if err != nil {
		return err
	}
	var answer *taktv1.ImportOrdersResponse
	if !c.offline() && len(file.Orders) > 0 {
		faulty := len(file.Faults) > 0
		answer, err = s.importOrders(file, orderfile.Sending{Sender: sender(), DryRun: c.DryRun, Update: c.Update})
		if err != nil && !faulty {
			return err
		} else if err != nil {
			file.Notes = append(file.Notes, phrase.Sprintf("the server did not check the orders: %s", s.explain(err).Error()))
		}
	}
	report := importJSON{
		Orders: []importedJSON{}, DryRun: c.DryRun, Faults: each(file.Faults, describeFileFault), Ignored: file.Ignored, Notes: phrase.English(file.Notes),
		Unlisted: max(0, int(answer.GetFaultCount())-len(answer.GetFaults())),
	}
	if len(file.Faults) == 0 {
		report.Orders = each(file.Orders, describeImported)
		report.Added, report.Repeated = answer.GetAdded(), answer.GetRepeated()
		report.Completed, report.Dropped, report.DroppedIDs = answer.GetCompleted(), answer.GetDropped(), answer.GetDroppedIds()
		report.Updates = each(answer.GetUpdates(), func(u *taktv1.OrderUpdate) updateJSON { return updateJSON{u.Id, u.Field, u.Before, u.After} })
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

// offline reports whether the file is checked without the server's orders.
func (c *orderImportCommand) offline() bool { return c.DryRun && !c.Update }

func (c *orderImportCommand) options(s *session) (orderfile.Options, error) {
	options := orderfile.Options{DateOrder: c.DateOrder, DecimalMark: c.DecimalMark, Encoding: c.Encoding, Sheet: c.Sheet, HiddenRows: c.HiddenRows}
	var err error
	if c.TimeZone != "" {
		if options.Zone, err = time.LoadLocation(c.TimeZone); err != nil {
			return options, fmt.Errorf("there is no time zone %q: give --time-zone a name such as America/Guayaquil", c.TimeZone)
		}
	}
	if c.Plant == "" && !c.offline() {
		return options, nil
	}
	// Only the server knows its stored recipes, so a real import leaves all of them to it.
	if !c.offline() {
		options.Plant, err = plant.Load(c.Plant)
		return options, err
	}
	p, kinds, err := s.loadPlant(c.Plant)
	if err != nil {
		return options, err
	}
	options.Plant, options.Recipes = p, map[string][]string{}
	for _, k := range kinds {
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

func (c *orderImportCommand) read(s *session, options orderfile.Options) (_ *orderfile.File, err error) {
	source := os.Stdin
	if c.File != "-" {
		if source, err = os.Open(c.File); err != nil {
			return nil, c.unreadable(err)
		}
		defer func() { _ = source.Close() }()
	}
	content, err := contentOf(source)
	if err != nil {
		return nil, c.unreadable(err)
	}
	if options.Plant == nil {
		// If the server cannot say, the import itself will tell why.
		site, _ := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.GetPlant, &taktv1.GetPlantRequest{})
		options = options.Or(site)
	}
	file := orderfile.ReadFile(content, content.Size(), options)
	if c.offline() && slices.ContainsFunc(file.Faults, func(f orderfile.Fault) bool { return f.Field == order.Recipe }) {
		if stored, err := s.listRecipes(""); err != nil {
			file.Notes = append(file.Notes, phrase.Sprintf("only shipped recipes are known: %s", s.explain(err).Error()))
		} else {
			addRecipes(options.Recipes, stored.GetRecipes())
			file = orderfile.ReadFile(content, content.Size(), options)
		}
	}
	return file, nil
}

// contentOf leaves a file on its disk. Of a pipe, it reads no more than is needed to see that it is too large.
func contentOf(file *os.File) (*io.SectionReader, error) {
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && file != os.Stdin {
		return io.NewSectionReader(file, 0, info.Size()), nil
	}
	data, err := io.ReadAll(io.LimitReader(file, orderfile.MaxBytes+1))
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

func (c *orderImportCommand) unreadable(err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot read %s (%w): give the path of a CSV, TSV, xlsx or JSON file", c.File, cause.Err)
	}
	return err
}

func (s *session) importOrders(file *orderfile.File, how orderfile.Sending) (*taktv1.ImportOrdersResponse, error) {
	conn, err := s.dial()
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	line := taktv1.NewLineServiceClient(conn)
	ctx, cancel := context.WithCancel(s.ctx)
	var showing sync.WaitGroup
	defer showing.Wait()
	defer cancel()
	showing.Go(func() { showImports(ctx, line, os.Stderr) })
	answer, err := file.Send(ctx, line, how)
	if status.Code(err) == codes.Canceled {
		return nil, errors.New("interrupted: the plant has all of the file's orders or none; importing it again is safe, and says which")
	}
	return answer, err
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
	for _, u := range report.Updates {
		fmt.Fprintf(out, "%s: %s from %s to %s\n", u.ID, u.Field, cmp.Or(u.Before, "none"), u.After)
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
		fmt.Fprintln(out, report.counts())
	}
	return out.Flush()
}

func (r importJSON) counts() string {
	text := fmt.Sprintf("%d queued, %d already there", r.Added, r.Repeated-r.Dropped)
	if r.Completed > 0 {
		text += fmt.Sprintf(" (%d of them completed)", r.Completed)
	}
	if r.Dropped > 0 {
		ids := strings.Join(r.DroppedIDs, ", ")
		if int(r.Dropped) > len(r.DroppedIDs) {
			ids += ", and more"
		}
		text += fmt.Sprintf("\n%d cancelled or refused earlier, and not queued again: %s; to have one made, give it a new id", r.Dropped, ids)
	}
	return text
}
