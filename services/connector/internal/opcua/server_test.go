package opcua

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"math"
	"net"
	"net/netip"
	"testing"
	"time"

	gopcua "github.com/gopcua/opcua"
	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"
	"github.com/gopcua/opcua/uacp"
	"golang.org/x/time/rate"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/connector/internal/client"
)

// testServer has 200 units, so that an answer needs several chunks.
func testServer() (*server, []unitNodes) {
	p := &plant.Plant{Site: "demo", Connectors: plant.Connectors{OPCUA: &plant.OPCUA{Allow: []netip.Prefix{netip.MustParsePrefix("10.0.6.0/24")}}}}
	s := &server{Env: client.Env{Plant: p, Log: slog.New(slog.DiscardHandler)}, space: newSpace(p.Site), work: rate.NewLimiter(rate.Inf, 0)}
	names := make([]string, 200)
	for i := range names {
		names[i] = fmt.Sprint("press-", i)
	}
	return s, s.space.addUnits(names)
}

func listen(t *testing.T, s *server) (address string) {
	t.Helper()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	go func() { _ = s.accept(t.Context(), l) }()
	return l.Addr().String()
}

func connect(t *testing.T, address string, options ...gopcua.Option) (*gopcua.Client, error) {
	t.Helper()
	c, err := gopcua.NewClient("opc.tcp://"+address, append(options, gopcua.AutoReconnect(false), gopcua.RequestTimeout(await.Patience))...)
	must.Do(t, err)
	t.Cleanup(func() { _ = c.Close(context.WithoutCancel(t.Context())) })
	return c, c.Connect(t.Context())
}

func goodOf(unit int) *ua.NodeID {
	return ua.NewStringNodeID(ownSpace, fmt.Sprintf("press-%d.Counts.Good", unit))
}

func TestReadsAndBrowsesAreAnsweredAndWritesAndPasswordsRefused(t *testing.T) {
	s, units := testServer()
	units[7].show(client.Unit{Status: &taktv1.UnitStatus{State: taktv1.State_STATE_IDLE, Good: 1 << 40}})
	address := listen(t, s)
	c, err := connect(t, address)
	must.Do(t, err)
	wanted := []*ua.ReadValueID{{NodeID: goodOf(7)}, {NodeID: goodOf(8)}, {NodeID: goodOf(200)}, {NodeID: ua.NewNumericNodeID(0, id.Server_ServerStatus)}}
	for len(wanted) < maxOperations {
		wanted = append(wanted, &ua.ReadValueID{NodeID: goodOf(7), AttributeID: ua.AttributeIDNodeID})
	}
	read, err := c.Read(t.Context(), &ua.ReadRequest{NodesToRead: wanted, TimestampsToReturn: ua.TimestampsToReturnBoth})
	must.Do(t, err)
	if r := read.Results; r[0].Value.Uint() != 1<<40 || r[1].Status != ua.StatusBadWaitingForInitialData || r[2].Status != ua.StatusBadNodeIDUnknown || len(r) != maxOperations {
		t.Errorf("got %v, %v, %v of %d", r[0], r[1], r[2], len(r))
	}

	folder := &ua.BrowseDescription{NodeID: ua.NewNumericNodeID(packMLSpace, packMLObjects), ReferenceTypeID: ua.NewNumericNodeID(0, id.HierarchicalReferences), IncludeSubtypes: true}
	first, err := c.Browse(t.Context(), &ua.BrowseRequest{RequestedMaxReferencesPerNode: 150, NodesToBrowse: []*ua.BrowseDescription{folder}})
	must.Do(t, err)
	rest, err := c.BrowseNext(t.Context(), &ua.BrowseNextRequest{ContinuationPoints: [][]byte{first.Results[0].ContinuationPoint, {1}}})
	must.Do(t, err)
	if r := rest.Results; len(first.Results[0].References) != 150 || len(r[0].References) != 50 || r[0].References[0].BrowseName.Name != "press-150" ||
		len(r[0].ContinuationPoint) > 0 || r[1].StatusCode != ua.StatusBadContinuationPointInvalid {
		t.Errorf("got %v and %v", r[0], r[1])
	}

	_, err = c.Write(t.Context(), &ua.WriteRequest{NodesToWrite: []*ua.WriteValue{
		{NodeID: goodOf(7), AttributeID: ua.AttributeIDValue, Value: &ua.DataValue{EncodingMask: ua.DataValueValue, Value: ua.MustVariant(uint64(1))}},
	}})
	must.Refuse(t, err, "BadNotWritable")
	_, err = connect(t, address, gopcua.AuthUsername("admin", "secret"))
	must.Refuse(t, err, "BadIdentityTokenRejected")
}

func TestOnlyTheAllowedNetworksAreServed(t *testing.T) {
	s, _ := testServer()
	for address, want := range map[string]bool{"127.0.0.1": true, "10.0.6.9": true, "::ffff:10.0.6.9": true, "10.0.7.9": false} {
		if got := s.allows(&net.TCPAddr{IP: net.ParseIP(address)}); got != want {
			t.Errorf("%s: %t", address, got)
		}
	}
}

func TestAConnectionOverTheLimitIsRefused(t *testing.T) {
	s, _ := testServer()
	address := listen(t, s)
	for range maxConnections {
		_, err := connect(t, address)
		must.Do(t, err)
	}
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
	must.Do(t, err)
	kind, body, err := (&channel{conn: conn}).readChunk()
	if err != nil || kind != "ERRF" || ua.StatusCode(body.ReadUint32()) != ua.StatusBadTCPServerTooBusy {
		t.Errorf("got %q, %v", kind, err)
	}
}

func TestASubscriptionSendsChangesAndKeepAlivesAndEndsWhenNobodyAsks(t *testing.T) {
	s, units := testServer()
	subs := &subscriptions{space: s.space}
	made := subs.create(&ua.CreateSubscriptionRequest{RequestedPublishingInterval: math.NaN(), RequestedMaxKeepAliveCount: 3, MaxNotificationsPerPublish: 2, PublishingEnabled: true})
	if r := made.(*ua.CreateSubscriptionResponse); r.RevisedPublishingInterval != 100 || r.RevisedLifetimeCount != 9 {
		t.Errorf("got %+v", r)
	}
	req := &ua.CreateMonitoredItemsRequest{SubscriptionID: 1}
	for unit := range 3 {
		req.ItemsToCreate = append(req.ItemsToCreate, gopcua.NewMonitoredItemCreateRequestWithDefaults(goodOf(unit), ua.AttributeIDValue, uint32(unit)))
		req.ItemsToCreate[unit].RequestedParameters.Filter = ua.NewExtensionObject(nil)
	}
	subs.createItems(req)
	now := time.Now()
	// tick passes one interval, and describes each answer by its sequence number and its count of changes.
	tick := func(requests int, want string) {
		t.Helper()
		subs.waiting, now = append(subs.waiting, make([]publishCall, requests)...), now.Add(minInterval)
		got := ""
		for range 2 {
			for _, a := range subs.publish(now) {
				m, changes := a.response.(*ua.PublishResponse).NotificationMessage, 0
				if len(m.NotificationData) > 0 {
					changes = len(m.NotificationData[0].Value.(*ua.DataChangeNotification).MonitoredItems)
				}
				got += fmt.Sprintf("[%d %d]", m.SequenceNumber, changes)
			}
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	tick(4, "[1 2][2 1]")
	tick(0, "")
	tick(0, "")
	tick(0, "[3 0]")
	units[1].show(client.Unit{})
	tick(0, "[3 1]")
	units[1].show(client.Unit{})
	for range 9 {
		tick(0, "")
	}
	if len(subs.all) != 1 {
		t.Error("the subscription has ended early")
	}
	if tick(0, ""); len(subs.all) != 0 {
		t.Error("the subscription has outlived its lifetime")
	}
}

// FuzzRequests gives an active session any request. It must neither panic nor take much memory.
func FuzzRequests(f *testing.F) {
	header := &ua.RequestHeader{AuthenticationToken: ua.NewTwoByteNodeID(0), AdditionalHeader: ua.NewExtensionObject(nil)}
	item := gopcua.NewMonitoredItemCreateRequestWithDefaults(goodOf(1), ua.AttributeIDValue, 1)
	for _, req := range []ua.Request{
		&ua.CreateSubscriptionRequest{}, &ua.DeleteMonitoredItemsRequest{SubscriptionID: 1, MonitoredItemIDs: []uint32{9}}, &ua.PublishRequest{}, &ua.CloseSessionRequest{},
		&ua.CreateMonitoredItemsRequest{SubscriptionID: 1, ItemsToCreate: []*ua.MonitoredItemCreateRequest{item}}, &ua.ReadRequest{NodesToRead: []*ua.ReadValueID{item.ItemToMonitor}},
		&ua.BrowseNextRequest{ContinuationPoints: [][]byte{{0, 85}}}, &ua.RegisterNodesRequest{NodesToRegister: []*ua.NodeID{goodOf(1)}},
	} {
		req.SetHeader(header)
		b := ua.NewBuffer(nil)
		b.WriteStruct(ua.NewFourByteNodeID(0, ua.ServiceTypeID(req)))
		b.WriteStruct(req)
		must.Do(f, b.Error())
		f.Add(b.Bytes())
		// The last field of a Publish is the length of an array.
		f.Add(append(b.Bytes()[:len(b.Bytes())-4:len(b.Bytes())-4], 0xff, 0xff, 0xff, 0x7f))
	}
	s, _ := testServer()
	f.Fuzz(func(t *testing.T, body []byte) {
		near, far := net.Pipe()
		go func() { _, _ = io.Copy(io.Discard, far) }()
		defer func() { _ = near.Close() }()
		c := &connection{server: s, channel: &channel{conn: near, chunkBytes: minChunkBytes}, issued: 1, session: &session{token: header.AuthenticationToken, active: true}}
		c.session.space = s.space
		c.session.create(&ua.CreateSubscriptionRequest{PublishingEnabled: true})
		if c.handle(incoming{body: body}) != nil {
			return
		}
		if c.session != nil && len(c.answers)+len(c.session.waiting) != 1 {
			t.Errorf("%d answers", len(c.answers))
		}
		must.Do(t, c.flush(t.Context(), 0))
	})
}

func TestWhatIsNotOPCUAOrAsksForEncryptionIsRefused(t *testing.T) {
	s, _ := testServer()
	address := listen(t, s)
	hello, err := (&uacp.Hello{ReceiveBufSize: minChunkBytes, SendBufSize: minChunkBytes}).Encode()
	must.Do(t, err)
	secure := ua.NewBuffer(nil)
	secure.WriteUint32(0)
	secure.WriteString(ua.SecurityPolicyURIBasic256Sha256)
	for want, send := range map[ua.StatusCode]func(*channel) error{
		ua.StatusBadTCPMessageTooLarge: func(c *channel) error {
			_, err := io.WriteString(c.conn, "GET / HT")
			return err
		},
		ua.StatusBadTCPMessageTypeInvalid: func(c *channel) error { return c.writeChunk("RHEF", hello) },
		ua.StatusBadSecurityPolicyRejected: func(c *channel) error {
			must.Do(t, c.writeChunk("HELF", hello))
			_, _, err := c.readChunk()
			must.Do(t, err)
			return c.writeChunk("OPNF", secure.Bytes())
		},
	} {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", address)
		must.Do(t, err)
		c := &channel{conn: conn}
		must.Do(t, send(c))
		if kind, body, err := c.readChunk(); err != nil || kind != "ERRF" || ua.StatusCode(body.ReadUint32()) != want {
			t.Errorf("got %q, %v, want %v", kind, err, want)
		}
	}
}
