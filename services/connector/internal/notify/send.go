package notify

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	webhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"
	"github.com/wneessen/go-mail"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	// sendTime bounds one attempt.
	sendTime = 15 * time.Second
	// smtpsPort is the port on which TLS comes first. On any other it comes by STARTTLS.
	smtpsPort = 465
	// minKeyLetters is 24 bytes in base64.
	minKeyLetters = 32
)

// message is one notification. It has a line for each notice.
type message struct {
	id      string
	notices []*taktv1.Notice
	lines   []string
}

// sender makes one attempt. Its error holds no secret.
type sender func(context.Context, message) error

func newSender(p *plant.Plant, to plant.Recipient) (sender, error) {
	var send sender
	var err error
	if to.Email != "" {
		send, err = newMailer(p.Site, p.Connectors.Notify.Mail, to.Email)
	} else {
		send, err = newPoster(p.Site, to)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot notify %s: %w", to.Name, err)
	}
	return func(ctx context.Context, m message) error {
		ctx, cancel := context.WithTimeout(ctx, sendTime)
		defer cancel()
		if err := send(ctx, m); err != nil {
			return fmt.Errorf("cannot notify %s (%w): check their server, and notify in the plant file", to.Name, err)
		}
		return nil
	}, nil
}

// payload is a webhook's body.
type payload struct {
	Type    string   `json:"type"`
	Site    string   `json:"site"`
	Text    string   `json:"text"`
	Notices []notice `json:"notices"`
}

type notice struct {
	When    string `json:"when"`
	Subject string `json:"subject"`
	Unit    string `json:"unit"`
	Since   string `json:"since"`
	Over    bool   `json:"over"`
	Text    string `json:"text"`
}

func payloadOf(site string, m message) payload {
	p := payload{Type: "takt.v1.notification", Site: site, Text: strings.Join(m.lines, "\n"), Notices: []notice{}}
	for i, n := range m.notices {
		p.Notices = append(p.Notices, notice{client.Word(n.GetTrouble()), n.GetSubject(), n.GetUnit(), n.GetSince(), n.GetOver(), m.lines[i]})
	}
	return p
}

func newPoster(site string, to plant.Recipient) (sender, error) {
	key, noKey := to.Key.Read()
	address, noURL := to.SecretURL.Read()
	if err := cmp.Or(noKey, noURL); err != nil {
		return nil, err
	}
	address = cmp.Or(address, to.URL)
	if _, valid := plant.WebhookURL(address); !valid {
		return nil, fmt.Errorf("%s is not a web address: begin it with https:// or http://", to.SecretURL)
	}
	signer, err := webhooks.NewWebhook(key)
	if err != nil || len(key) < minKeyLetters {
		return nil, fmt.Errorf("%s is not a key of at least 24 bytes in base64: make one with openssl rand -base64 32", to.Key)
	}
	web := &http.Client{
		Transport: &http.Transport{Proxy: http.ProxyFromEnvironment, TLSClientConfig: to.CA.TLS(""), DisableKeepAlives: true},
		// A redirect would take the message to a server that the plant file does not name.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	return func(ctx context.Context, m message) error {
		now := time.Now()
		body, noBody := json.Marshal(payloadOf(site, m))
		signature, unsigned := signer.Sign(m.id, now, body)
		req, err := http.NewRequestWithContext(ctx, http.MethodPost, address, bytes.NewReader(body))
		if err = cmp.Or(noBody, unsigned, err); err != nil {
			return withoutURL(err)
		}
		req.Header.Set("Content-Type", "application/json")
		req.Header.Set("Webhook-Id", m.id)
		req.Header.Set("Webhook-Timestamp", strconv.FormatInt(now.Unix(), 10))
		req.Header.Set("Webhook-Signature", signature)
		res, err := web.Do(req)
		if err != nil {
			return withoutURL(err)
		}
		if _ = res.Body.Close(); res.StatusCode/100 != 2 {
			return fmt.Errorf("the webhook answered %d %s", res.StatusCode, http.StatusText(res.StatusCode))
		}
		return nil
	}, nil
}

func withoutURL(err error) error {
	if failure, ok := errors.AsType[*url.Error](err); ok {
		return failure.Err
	}
	return err
}

func newMailer(site string, server *plant.Mail, to string) (sender, error) {
	password, err := server.Password.Read()
	if err != nil {
		return nil, err
	}
	policy, auth := mail.NoTLS, mail.SMTPAuthPlainNoEnc
	if server.Secure && server.Port != smtpsPort {
		policy, auth = mail.TLSMandatory, mail.SMTPAuthAutoDiscover
	}
	if server.User == "" {
		auth = mail.SMTPAuthNoAuth
	}
	return func(ctx context.Context, m message) error {
		smtp, err := mail.NewClient(server.Host, mail.WithPort(server.Port), mail.WithTLSPolicy(policy), mail.WithTLSConfig(server.CA.TLS(server.Host)),
			mail.WithSMTPAuth(auth), mail.WithUsername(server.User), mail.WithPassword(password), mail.WithTimeout(sendTime),
			// The library's own dial would wait for ever for a server that accepts and says nothing.
			mail.WithDialContextFunc(func(context.Context, string, string) (net.Conn, error) { return dialMail(ctx, server) }))
		letter, subject := mail.NewMsg(), fmt.Sprintf("[%s] %s", site, m.lines[0])
		if len(m.lines) > 1 {
			subject += fmt.Sprintf(" (+%d)", len(m.lines)-1)
		}
		letter.Subject(subject)
		letter.SetMessageIDWithValue(m.id + "@" + site + ".takt.invalid")
		letter.SetGenHeader("Auto-Submitted", "auto-generated")
		letter.SetBodyString(mail.TypeTextPlain, strings.Join(m.lines, "\r\n")+"\r\n")
		if err = cmp.Or(err, letter.From(server.From), letter.To(to)); err != nil {
			return err
		}
		// A server that has taken the letter, and then fails to say goodbye, must not get it again.
		if err := smtp.DialAndSendWithContext(ctx, letter); !letter.IsDelivered() {
			return err
		}
		return nil
	}, nil
}

// dialMail returns a connection that ends with ctx.
func dialMail(ctx context.Context, server *plant.Mail) (net.Conn, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", server.Address())
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	if server.Secure && server.Port == smtpsPort {
		return tls.Client(conn, server.TLS()), nil
	}
	return conn, nil
}
