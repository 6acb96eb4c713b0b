package doctor

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	natsName      = "NATS"
	frameBacklog  = 8192
	maxVarzBytes  = 1 << 20
	clusterCopies = 3
)

// unitFrames is what passed between a unit's controller and its gateway.
type unitFrames struct {
	// inputs is the last frame, or nil.
	inputs     *taktv1.InputFrame
	controlled bool
	// wiring is the digest in the last output frame.
	wiring uint64
}

// examineBus returns no frames if it could not listen.
func (c Config) examineBus(ctx context.Context, window time.Duration) ([]Finding, map[string]*unitFrames) {
	if c.Credentials != nil && c.Credentials.Identity().Role != access.Doctor {
		return []Finding{found(Bus, natsName, Fault, "the credentials are those of "+c.Credentials.Identity().String(), "give --credentials the folder doctor")}, nil
	}
	nc, err := bus.Connect(c.NATS, "takt-doctor", quiet, bus.As(c.Credentials)...)
	if err != nil {
		return []Finding{found(Bus, natsName, Fault, err.Error(), "")}, nil
	}
	defer nc.Close()
	median, err := timeTrips(func() error { return nil }, func() error { return nc.FlushTimeout(answerTime) })
	var frames map[string]*unitFrames
	if err == nil {
		frames, err = c.listenToFrames(ctx, nc, window)
	}
	if err != nil {
		return []Finding{found(Bus, natsName, Fault, fmt.Sprintf("it stopped answering (%v)", err), "see its log")}, nil
	}
	stream := judgeStream(ctx, nc)
	findings := append([]Finding{
		found(Bus, natsName, OK, fmt.Sprintf("version %s at %s", nc.ConnectedServerVersion(), nc.ConnectedUrlRedacted()), ""),
		judgeTrip(natsName, median), stream,
	}, c.judgeSync(ctx)...)
	// Opening the log would make a missing stream, and the doctor's role may not read events.
	if stream.Result == OK && c.Credentials == nil {
		findings = append(findings, c.judgePlantFile(ctx, nc)...)
	}
	return findings, frames
}

func (c Config) listenToFrames(ctx context.Context, nc *nats.Conn, window time.Duration) (map[string]*unitFrames, error) {
	messages := make(chan *nats.Msg, frameBacklog)
	byUnit, bySubject := map[string]*unitFrames{}, map[string]*unitFrames{}
	for _, name := range c.Plant.UnitNames() {
		byUnit[name] = new(unitFrames)
		bySubject[bus.Inputs(c.Plant.Site, name)], bySubject[bus.Outputs(c.Plant.Site, name)] = byUnit[name], byUnit[name]
	}
	inputs := bus.Inputs(c.Plant.Site, "*")
	for _, subject := range []string{inputs, bus.Outputs(c.Plant.Site, "*")} {
		if _, err := nc.ChanSubscribe(subject, messages); err != nil {
			return nil, err
		}
	}
	for end := time.After(window); ; {
		select {
		case m := <-messages:
			frame := new(taktv1.InputFrame)
			if u := bySubject[m.Subject]; u != nil && m.Sub.Subject != inputs {
				u.controlled = true
				if out := new(taktv1.OutputFrame); proto.Unmarshal(m.Data, out) == nil {
					u.wiring = out.GetWiring()
				}
			} else if u != nil && proto.Unmarshal(m.Data, frame) == nil {
				u.inputs = frame
			}
		case <-end:
			return byUnit, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// roomBytes is the least room in which a unit is sure to store an event.
const roomBytes = 64 << 10

func judgeStream(ctx context.Context, nc *nats.Conn) Finding {
	f := func(result Result, detail, remedy string) Finding {
		return found(Stream, journal.StreamName, result, detail, remedy)
	}
	js, err := jetstream.New(nc, jetstream.WithDefaultTimeout(answerTime))
	var stream jetstream.Stream
	if err == nil {
		stream, err = js.Stream(ctx, journal.StreamName)
	}
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return f(Warning, "it is not there yet", "start a service, which makes it")
	} else if err != nil {
		return f(Fault, fmt.Sprintf("JetStream does not answer (%v)", err), "run NATS with JetStream, and with most of a cluster's nodes up")
	}
	info := stream.CachedInfo()
	behind := 0
	if info.Cluster != nil {
		for _, peer := range info.Cluster.Replicas {
			if peer.Offline {
				behind++
			}
		}
	}
	switch config := info.Config; {
	case config.Storage != jetstream.FileStorage || config.PersistMode == jetstream.AsyncPersistMode:
		return f(Fault, "it confirms events before they are on disk", "back it up, and restore it as a file stream with the default persist mode")
	case behind > 0:
		return f(Warning, fmt.Sprintf("%d of its %d copies are offline", behind, config.Replicas), "bring those nodes back")
	case nc.ConnectedClusterName() != "" && config.Replicas < clusterCopies:
		return f(Warning, "it does not outlast the loss of a node", "give it 3 replicas")
	case nc.ConnectedClusterName() != "" && config.MaxBytes <= 0:
		return f(Warning, "it has no size limit, so a full store would leave it unreadable", "run takt-buswatch with --nats beside each node, and see its log")
	case config.MaxBytes > 0 && info.State.Bytes+roomBytes > uint64(config.MaxBytes):
		return f(Fault, "it is full, so the units make no parts", "raise the store's limit")
	}
	return f(OK, fmt.Sprintf("events: %d; copies on disk: %d", info.State.Msgs, info.Config.Replicas), "")
}

// judgeSync asks each server, since the setting is the server's, and no client is told of it.
func (c Config) judgeSync(ctx context.Context) (findings []Finding) {
	if len(c.Monitors) == 0 {
		return []Finding{found(Sync, natsName, Warning, "not checked", "give --monitor the server's monitoring address, such as http://127.0.0.1:8222")}
	}
	for _, address := range c.Monitors {
		f := found(Sync, bus.Redact(address), OK, "each event is on disk before it is confirmed", "")
		if always, err := syncsAlways(ctx, address); err != nil {
			f.Result, f.Detail, f.Remedy = Warning, fmt.Sprintf("not checked (%v)", err), "correct --monitor"
		} else if !always {
			f.Result, f.Detail, f.Remedy = Fault, "a power cut can lose confirmed events", `set "sync_interval: always" in the server's jetstream block`
		}
		findings = append(findings, f)
	}
	return findings
}

func syncsAlways(ctx context.Context, address string) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	if !strings.Contains(address, "://") {
		address = "http://" + address
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimSuffix(strings.TrimSuffix(address, "/"), "/varz")+"/varz", nil)
	if err != nil {
		return false, errors.New("it is not a URL")
	}
	res, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(req)
	if err != nil {
		return false, err
	}
	defer res.Body.Close() //nolint:errcheck // It is read by then.
	var varz struct {
		JetStream struct {
			Config *struct {
				SyncAlways bool `json:"sync_always"`
			} `json:"config"`
		} `json:"jetstream"`
	}
	if json.NewDecoder(io.LimitReader(res.Body, maxVarzBytes)).Decode(&varz) != nil || varz.JetStream.Config == nil {
		return false, errors.New("no NATS server with JetStream answers there")
	}
	return varz.JetStream.Config.SyncAlways, nil
}
