package opcua

import (
	"context"
	"crypto/rand"
	"errors"
	"time"

	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"

	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	// openTime is how long a connection may be without an active session.
	openTime                       = 20 * time.Second
	minSessionTime, maxSessionTime = 10 * time.Second, 10 * time.Minute
	maxTokenTime                   = time.Hour
)

// connection is one client. It has at most one session, which ends with it. Only its own goroutine uses it.
type connection struct {
	*server
	*channel

	// issued is the channel's latest token. The channel goes on with the last one until the client uses this one.
	issued  uint32
	session *session
	// answers wait to be sent.
	answers []answer
}

type session struct {
	token   *ua.NodeID
	timeout time.Duration
	active  bool
	subscriptions
}

// call names a request that is to be answered.
type call struct{ id, handle uint32 }

type answer struct {
	call

	response ua.Response
}

func (s *server) serve(ctx context.Context, ch *channel) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = ch.conn.Close() })
	silence := time.AfterFunc(openTime, cancel)
	defer silence.Stop()
	c := &connection{server: s, channel: ch}
	err := c.greet()
	if err == nil {
		err = c.answerAll(ctx, silence)
	}
	if code, ok := errors.AsType[ua.StatusCode](err); ok {
		c.refuse(code, "")
	}
	return err
}

func (c *connection) answerAll(ctx context.Context, silence *time.Timer) error {
	requests, failed := make(chan incoming), make(chan error, 1)
	go func() {
		failed <- client.Contain(func() error {
			for {
				in, err := c.read()
				if err != nil {
					return err
				}
				select {
				case requests <- in:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
		})
	}()
	for {
		var due <-chan time.Time
		if c.session != nil && len(c.session.all) > 0 {
			due = time.After(time.Until(c.session.nextDue()))
		}
		work := 0
		select {
		case in := <-requests:
			if err := c.handle(in); err != nil {
				return err
			}
			if work = requestBytes + len(in.body); c.session != nil && c.session.active {
				silence.Reset(c.session.timeout + maxKeepAlive)
			}
		case <-due:
		case err := <-failed:
			return err
		}
		if c.session != nil {
			c.answers = append(c.answers, c.session.publish(time.Now())...)
		}
		if err := c.flush(ctx, work); err != nil {
			return err
		}
	}
}

func (c *connection) flush(ctx context.Context, work int) error {
	for _, a := range c.answers {
		header := &ua.ResponseHeader{Timestamp: time.Now(), RequestHandle: a.handle, ServiceDiagnostics: &ua.DiagnosticInfo{}, AdditionalHeader: ua.NewExtensionObject(nil)}
		if given := a.response.Header(); given != nil {
			header.ServiceResult = given.ServiceResult
		}
		a.response.SetHeader(header)
		size, err := c.write(a.id, a.response)
		if err != nil {
			return err
		}
		work += size
	}
	c.answers = nil
	return c.work.WaitN(ctx, min(work, bytesPerSecond))
}

func fault(code ua.StatusCode) ua.Response {
	return &ua.ServiceFault{ResponseHeader: &ua.ResponseHeader{ServiceResult: code}}
}

// service decodes a request and answers it. It returns nil for one whose answer comes later.
type service func(*ua.Buffer) ua.Response

func serviceOf[T any](handle func(*T) ua.Response) service {
	return func(b *ua.Buffer) ua.Response {
		req, err := decode[T](b)
		if code, ok := errors.AsType[ua.StatusCode](err); ok {
			return fault(code)
		}
		return handle(req)
	}
}

// handle returns an error only if the connection has to end.
func (c *connection) handle(in incoming) error {
	b, kind := ua.NewBuffer(in.body), new(ua.NodeID)
	b.ReadStruct(kind)
	header, err := decode[ua.RequestHeader](ua.NewBuffer(b.Bytes()))
	switch {
	case err != nil || b.Error() != nil:
		return ua.StatusBadDecodingError
	case in.opens != (kind.IntID() == id.OpenSecureChannelRequest_Encoding_DefaultBinary), !in.opens && c.issued == 0:
		return ua.StatusBadTCPSecureChannelUnknown
	case !in.opens && in.token == c.issued:
		c.token = c.issued
	}
	asked := call{in.id, header.RequestHandle}
	if res := c.route(kind.IntID(), header, asked)(b); res != nil {
		c.answers = append(c.answers, answer{asked, res})
	}
	return nil
}

func refusing(code ua.StatusCode) service {
	return func(*ua.Buffer) ua.Response { return fault(code) }
}

func (c *connection) route(kind uint32, header *ua.RequestHeader, asked call) service {
	switch kind {
	case id.OpenSecureChannelRequest_Encoding_DefaultBinary:
		return serviceOf(c.openChannel)
	case id.GetEndpointsRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.GetEndpointsRequest) ua.Response {
			return &ua.GetEndpointsResponse{Endpoints: c.endpoints(req.EndpointURL)}
		})
	case id.FindServersRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.FindServersRequest) ua.Response {
			return &ua.FindServersResponse{Servers: []*ua.ApplicationDescription{c.endpoints(req.EndpointURL)[0].Server}}
		})
	case id.CreateSessionRequest_Encoding_DefaultBinary:
		return serviceOf(c.createSession)
	}
	switch {
	case c.session == nil || c.session.token.String() != header.AuthenticationToken.String():
		return refusing(ua.StatusBadSessionIDInvalid)
	case kind == id.ActivateSessionRequest_Encoding_DefaultBinary:
		return serviceOf(c.activateSession)
	case kind == id.CloseSessionRequest_Encoding_DefaultBinary:
		return serviceOf(c.closeSession)
	case !c.session.active:
		return refusing(ua.StatusBadSessionNotActivated)
	case kind == id.WriteRequest_Encoding_DefaultBinary:
		return refusing(ua.StatusBadNotWritable)
	}
	if s := c.space.route(kind); s != nil {
		return s
	}
	return c.session.route(kind, asked)
}

func (c *connection) openChannel(req *ua.OpenSecureChannelRequest) ua.Response {
	c.issued++
	return &ua.OpenSecureChannelResponse{SecurityToken: &ua.ChannelSecurityToken{
		ChannelID: channelID, TokenID: c.issued, CreatedAt: time.Now(),
		RevisedLifetime: uint32(within(float64(req.RequestedLifetime), time.Second, maxTokenTime).Milliseconds()),
	}}
}

// within returns some milliseconds that a client asks for, within limits. What is no number gives the least.
func within(ms float64, least, most time.Duration) time.Duration {
	if !(ms > float64(least.Milliseconds())) {
		return least
	}
	return time.Duration(min(ms, float64(most.Milliseconds()))) * time.Millisecond
}

// endpoints gives the client's own address for the server back, since it may have come through a load balancer.
func (c *connection) endpoints(url string) []*ua.EndpointDescription {
	if url == "" {
		url = "opc.tcp://" + c.conn.LocalAddr().String()
	}
	return []*ua.EndpointDescription{{
		EndpointURL: url, SecurityMode: ua.MessageSecurityModeNone, SecurityPolicyURI: ua.SecurityPolicyURINone,
		Server: &ua.ApplicationDescription{
			ApplicationURI: c.space.uri, ProductURI: productURI, ApplicationName: ua.NewLocalizedText("Takt " + c.Plant.Site), DiscoveryURLs: []string{url},
		},
		UserIdentityTokens:  []*ua.UserTokenPolicy{{PolicyID: "anonymous", TokenType: ua.UserTokenTypeAnonymous}},
		TransportProfileURI: "http://opcfoundation.org/UA-Profile/Transport/uatcp-uasc-uabinary",
	}}
}

func nonce() []byte { return []byte(rand.Text() + rand.Text())[:32] }

func (c *connection) createSession(req *ua.CreateSessionRequest) ua.Response {
	if c.session != nil && c.session.active {
		return fault(ua.StatusBadTooManySessions)
	}
	c.session = &session{token: ua.NewByteStringNodeID(0, nonce()), timeout: within(req.RequestedSessionTimeout, minSessionTime, maxSessionTime)}
	c.session.space = c.space
	return &ua.CreateSessionResponse{
		SessionID: ua.NewStringNodeID(ownSpace, "session "+rand.Text()), AuthenticationToken: c.session.token, ServerNonce: nonce(),
		RevisedSessionTimeout: float64(c.session.timeout.Milliseconds()), ServerEndpoints: c.endpoints(req.EndpointURL),
		ServerSignature: &ua.SignatureData{}, MaxRequestMessageSize: maxMessageBytes,
	}
}

// activateSession refuses a password, so that nobody takes the server for one that checks it.
func (c *connection) activateSession(req *ua.ActivateSessionRequest) ua.Response {
	if kind := req.UserIdentityToken.TypeID.NodeID.IntID(); kind != 0 && kind != id.AnonymousIdentityToken_Encoding_DefaultBinary {
		return fault(ua.StatusBadIdentityTokenRejected)
	}
	c.session.active = true
	return &ua.ActivateSessionResponse{ServerNonce: nonce()}
}

func (c *connection) closeSession(*ua.CloseSessionRequest) ua.Response {
	c.answers = append(c.answers, c.session.refuseWaiting(ua.StatusBadSessionClosed)...)
	c.session = nil
	return &ua.CloseSessionResponse{}
}
