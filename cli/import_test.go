package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/time/rate"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const orderHeader = "id,machine,recipe,quantity,due\n"

// pressLine is the line service of a plant whose one machine is press-7.
type pressLine struct {
	taktv1.UnimplementedLineServiceServer

	refusal error
	mu      sync.Mutex
	stored  []*taktv1.AddOrderRequest
}

func (l *pressLine) ImportOrders(stream taktv1.LineService_ImportOrdersServer) error {
	if l.refusal != nil {
		return l.refusal
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	var orders []*taktv1.AddOrderRequest
	dryRun, limit := false, rate.NewLimiter(250, 500)
	for {
		part, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if !limit.Allow() {
			return status.Error(codes.ResourceExhausted, "too fast")
		}
		dryRun = dryRun || orders == nil && part.GetDryRun()
		orders = append(orders, part.GetOrders()...)
	}
	answer := &taktv1.ImportOrdersResponse{}
	for i, o := range orders {
		if o.GetMachine() != "press-7" {
			answer.Faults = append(answer.Faults, &taktv1.OrderFault{Index: uint32(i), Field: "machine", Reason: "choose press-7"})
			answer.FaultCount++
		}
	}
	if answer.Faults == nil {
		answer.Added = uint32(len(orders))
		if !dryRun {
			l.stored = append(l.stored, orders...)
		}
	}
	return stream.SendAndClose(answer)
}

func (*pressLine) GetPlant(context.Context, *taktv1.GetPlantRequest) (*taktv1.GetPlantResponse, error) {
	return &taktv1.GetPlantResponse{TimeZone: "Asia/Tokyo", DateOrder: "month-first"}, nil
}

func TestImportReadsDatesAsTheServersPlantDoes(t *testing.T) {
	line := &pressLine{}
	_, err := importFile(t, orderHeader+"A,press-7,lid,5,03/04/2027\nB,press-7,lid,5,2027-01-25T20:00Z\n", line.serve(t))
	if due := each(line.orders(), (*taktv1.AddOrderRequest).GetDue); err != nil || !slices.Equal(due, []string{"2027-03-04", "2027-01-26"}) {
		t.Errorf("got %v, %v", due, err)
	}
}

func (l *pressLine) orders() []*taktv1.AddOrderRequest {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.stored
}

// serve returns the flag that reaches it.
func (l *pressLine) serve(t *testing.T) string {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := grpc.NewServer(grpc.MaxRecvMsgSize(request.MaxBytes))
	taktv1.RegisterLineServiceServer(server, l)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	return "--server=" + listener.Addr().String()
}

func importFile(t *testing.T, content string, flags ...string) (string, error) {
	var out bytes.Buffer
	err := run(t.Context(), append([]string{"order", "import", must.File(t, "orders.csv", content)}, flags...), &out)
	return out.String(), err
}

func TestImportDryRunAsksNoServer(t *testing.T) {
	const file = "id,machine,recipe,quantity,due,notes\n007,PUNCH-1,Rim-15,\"1,200\",25/01/2027,x\n"
	server := (&pressLine{refusal: errors.New("it was asked")}).serve(t)
	out, err := importFile(t, file, "--dry-run", "--json", server)
	want := `{"orders":[{"id":"007","machine":"punch-1","recipe":"rim-15","quantity":1200,"due":"2027-01-25","priority":50,"customer":""}],` +
		`"dry_run":true,"added":0,"repeated":0,"faults":[],"ignored_columns":["notes"]}` + "\n"
	if err != nil || out != want {
		t.Errorf("got %s, %v", out, err)
	}
	out, err = importFile(t, file, "--dry-run", server)
	want = "ID   MACHINE  RECIPE  QUANTITY  DUE         PRIORITY  CUSTOMER\n007  punch-1  rim-15  1200      2027-01-25  50\n" +
		"ignored columns: notes\ndry run: 1 read, none stored\n"
	if err != nil || out != want {
		t.Errorf("got %s, %v", out, err)
	}
}

func TestImportOptionsSettleWhatIsAmbiguous(t *testing.T) {
	dayFirst := must.File(t, "plant.yaml", string(plant.DemoText())+"\ndate_order: day-first\n")
	for _, c := range []struct{ row, refusal, flag, want string }{
		{"A,punch-1,rim-15,5,03/04/2027", "row 2, column E (due)", "--date-order=month-first", "2027-03-04"},
		{"A,punch-1,rim-15,5,03/04/2027", "date_order", "--plant=" + dayFirst, "2027-04-03"},
		{"A,punch-1,rim-15,5.000,", "--decimal-mark", "--decimal-mark=comma", "5000"},
		{"\xa3\xf3d\x9f,punch-1,rim-15,5,", "--encoding", "--encoding=windows-1250", "Łódź"},
	} {
		if _, err := importFile(t, orderHeader+c.row, "--dry-run"); err == nil || !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("%q gives %v, want %s", c.row, err, c.refusal)
		}
		if out, err := importFile(t, orderHeader+c.row, "--dry-run", c.flag); err != nil || !strings.Contains(out, c.want) {
			t.Errorf("%q with %s gives %s, %v", c.row, c.flag, out, err)
		}
	}
}

func TestImportIntoAnotherPlant(t *testing.T) {
	var file strings.Builder
	const n = 5000 // some twelve parts
	for i := range n {
		fmt.Fprintf(&file, "%0120d,Press-7,LID,5,2027-01-26T03:00Z\n", i)
	}
	line := &pressLine{}
	out, err := importFile(t, orderHeader+file.String(), line.serve(t), "--time-zone=America/Guayaquil")
	if err != nil || out != "5000 queued, 0 already there\n" || len(line.orders()) != n {
		t.Fatalf("got %q, %v, and %d stored", out, err, len(line.orders()))
	}
	for i, o := range line.orders() {
		if o.GetId() != fmt.Sprintf("%0120d", i) || o.GetRecipe() != "lid" || o.GetDue() != "2027-01-25" {
			t.Fatalf("order %d is %v", i, o)
		}
	}
}

func TestImportListsEveryFaultAndStoresNothing(t *testing.T) {
	for rows, want := range map[string][]string{
		"A,press-7,lid,5,\nB,press-7,lid,x,\n":       {"3 D quantity"},
		"A,press-7,lid,5,\n\nB,punch-1,lid,5,\n":     {"4 B machine"},
		"A,punch-1,lid,5,\nA,punch-1,lid,0,soon\n\n": {"2 B machine", "3 A id", "3 B machine", "3 D quantity", "3 E due"},
	} {
		line := &pressLine{}
		out, err := importFile(t, orderHeader+rows, line.serve(t), "--json")
		var report importJSON
		if err := json.Unmarshal([]byte(out), &report); err != nil {
			t.Fatal(err)
		}
		got := each(report.Faults, func(f fileFaultJSON) string { return fmt.Sprintf("%d %s %s", f.Row, f.Column, f.Header) })
		if err == nil || !slices.Equal(got, want) || len(report.Orders) > 0 || report.Added > 0 || len(line.orders()) > 0 {
			t.Errorf("%q gives %s, %v, and %d stored", rows, out, err, len(line.orders()))
		}
	}
}

func TestImportDoesNotCountACancelledOrderAsThere(t *testing.T) {
	got := importJSON{Added: 1, Repeated: 3, Completed: 1, Dropped: 1, DroppedIDs: []string{"C"}}.counts()
	if want := "1 queued, 2 already there (1 of them completed)\n1 cancelled or refused earlier, and not queued again: C; to have one made, give it a new id"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestImportWhenTheServerRefuses(t *testing.T) {
	server := (&pressLine{refusal: status.Error(codes.PermissionDenied, "a viewer may not add orders")}).serve(t)
	if out, err := importFile(t, orderHeader+"A,press-7,lid,5,\n", server); out != "" || err == nil || err.Error() != "a viewer may not add orders" {
		t.Errorf("got %q, %v", out, err)
	}
	out, err := importFile(t, orderHeader+"A,press-7,lid,x,\n", server)
	if err == nil || !strings.HasPrefix(out, "row 2, column D") || !strings.Contains(out, "the server did not check the orders: a viewer") {
		t.Errorf("got %q, %v", out, err)
	}
}

func TestADryRunBlamesAMisspeltKindOnThePlantFile(t *testing.T) {
	misspelt := must.File(t, "plant.yaml", strings.Replace(string(plant.DemoText()), "kind: punch", "kind: Punch", 1))
	if _, err := importFile(t, orderHeader+"A,punch-1,rim-15,5,", "--dry-run", "--plant", misspelt); err == nil || !strings.Contains(err.Error(), "plant.yaml:") {
		t.Errorf("got %v", err)
	}
}

func TestImportOfAFileThatIsNotThere(t *testing.T) {
	for _, path := range []string{t.TempDir(), filepath.Join(t.TempDir(), "none.csv")} {
		if err := run(t.Context(), []string{"order", "import", "--dry-run", path}, io.Discard); err == nil || !strings.HasPrefix(err.Error(), "cannot read "+path) {
			t.Errorf("got %v", err)
		}
	}
}
