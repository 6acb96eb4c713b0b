package plant

import (
	"fmt"
	"net/mail"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/decimal"
)

const (
	maxRecipients = 50
	maxRules      = 200
	maxDelay      = 7 * 24 * time.Hour
)

// Notify says who is told of what.
type Notify struct {
	// Mail is nil if no recipient has an address.
	Mail       *Mail
	Recipients []Recipient
	Rules      []Rule
}

// Mail is the SMTP server.
type Mail struct {
	Server
	From string
}

// Recipient has an e-mail address or a webhook.
type Recipient struct {
	Name, Email string
	// Language is a BCP 47 tag.
	Language string
	// URL or SecretURL is the webhook's address, and Key signs what is sent there.
	URL            string
	SecretURL, Key Secret
	CA             CA
}

// Rule tells recipients of one kind of trouble.
type Rule struct {
	Trouble taktv1.Trouble
	// Machines is nil for all.
	Machines []string
	// Priority is the lowest of the alarms that count.
	Priority taktv1.Priority
	// Tell has, by recipient, how long the trouble lasts before they are told.
	Tell map[string]time.Duration
}

// The words of the file, in the order of their enums from 1.
var (
	troubleWords  = []string{"down", "starved", "idle", "alarm", "hold", "late"}
	priorityWords = []string{"low", "medium", "high"}
	languages     = []string{"en", "es"}
)

func (r *reader) readNotify(v yamlfile.Value) *Notify {
	keys, _ := v.Mapping("mail", "recipients", "rules")
	n, recipients, rules := new(Notify), keys.Required("recipients", "{supervisor: {email: name@plant.example}}"), keys.Required("rules", "[{when: down, tell: {supervisor: 10m}}]")
	entries, _ := recipients.Entries()
	list, _ := rules.List()
	if len(entries) > maxRecipients || len(list) > maxRules {
		v.Refuse(fmt.Sprintf("there are %d recipients and %d rules", len(entries), len(list)), fmt.Sprintf("keep to %d and %d", maxRecipients, maxRules))
		return n
	}
	var names []string
	for _, e := range entries {
		checkName("recipient", e.Key, e.Value)
		names, n.Recipients = append(names, e.Key), append(n.Recipients, readRecipient(e.Key, e.Value))
	}
	if slices.ContainsFunc(n.Recipients, func(to Recipient) bool { return to.Email != "" }) {
		keys.Required("mail", "{server: smtp.plant.example, from: takt@plant.example}")
	}
	if v := keys.Optional("mail"); v.Present() {
		keys, _ := v.Mapping(append([]string{"from"}, serverKeys...)...)
		n.Mail = &Mail{Server: readServer(keys, ports{plain: 25, tls: 587}), From: readEmail(keys.Required("from", "takt@plant.example"))}
	}
	for _, entry := range list {
		n.Rules = append(n.Rules, r.readRule(entry, names))
	}
	return n
}

func readEmail(v yamlfile.Value) string {
	text, ok := v.Text()
	if _, err := mail.ParseAddress(text); ok && err != nil {
		v.Refuse(yamlfile.Quote(text)+" is not one e-mail address", "write one such as name@plant.example, and give each person their own entry")
	}
	return text
}

func readRecipient(name string, v yamlfile.Value) Recipient {
	keys, ok := v.Mapping("email", "webhook", "key", "ca", "language")
	to := Recipient{Name: name, Email: readEmail(keys.Optional("email")), CA: readCA(keys.Optional("ca"))}
	i, _ := keys.Optional("language").Choice(languages...)
	to.Language = languages[max(i, 0)]
	hook := keys.Optional("webhook")
	if (ok || !v.Present()) && hook.Present() == keys.Optional("email").Present() && !keys.Misspelt("email") && !keys.Misspelt("webhook") {
		v.Refuse(fmt.Sprintf("recipient %s needs either email or webhook", yamlfile.Quote(name)), "give it one of them")
	}
	text, ok := hook.Text()
	if !ok {
		return to
	}
	to.Key = readSecret("key", keys.Required("key", "TAKT_SECRET_WEBHOOK"))
	switch address, valid := WebhookURL(text); {
	case secretName.MatchString(text):
		to.SecretURL = Secret(text)
	case !valid:
		hook.Refuse("webhook is not a web address", "begin it with https:// or http://")
	case address.User != nil || address.RawQuery != "":
		hook.Refuse("webhook has a user or a query, which may be a secret", "put the whole address in an environment variable whose name begins with TAKT_SECRET_, and write that name here")
	default:
		to.URL = text
	}
	return to
}

// WebhookURL parses a webhook's address. It gives no error, which would quote it.
func WebhookURL(text string) (address *url.URL, valid bool) {
	address, err := url.Parse(text)
	return address, err == nil && address.Hostname() != "" && (address.Scheme == "https" || address.Scheme == "http")
}

func (r *reader) readRule(v yamlfile.Value, recipients []string) Rule {
	keys, _ := v.Mapping("when", "machines", "priority", "tell")
	rule := Rule{Priority: taktv1.Priority_PRIORITY_MEDIUM, Tell: map[string]time.Duration{}}
	if i, ok := keys.Required("when", strings.Join(troubleWords, ", ")).Choice(troubleWords...); ok {
		rule.Trouble = taktv1.Trouble(i + 1)
	}
	if i, ok := keys.Optional("priority").Choice(priorityWords...); ok {
		if rule.Priority = taktv1.Priority(i + 1); rule.Trouble != 0 && rule.Trouble != taktv1.Trouble_TROUBLE_ALARM {
			keys.Optional("priority").Refuse("only an alarm has a priority", "remove it")
		}
	}
	for _, entry := range oneOrMany(keys.Optional("machines")) {
		if name, ok := entry.Text(); ok {
			r.checkMachine(name, entry)
			rule.Machines = append(rule.Machines, name)
		}
	}
	if rule.Machines != nil && rule.Trouble == taktv1.Trouble_TROUBLE_HOLD {
		keys.Optional("machines").Refuse("a hold of a lot is of no one machine", "remove machines")
	}
	entries, ok := keys.Required("tell", "{supervisor: 10m}").Entries()
	if ok && len(entries) == 0 {
		v.Refuse("the rule tells nobody", "write one such as tell: {supervisor: 10m}")
	}
	for _, e := range entries {
		if text, _ := e.Value.Text(); strings.Trim(text, "0") != "" && decimal.IsDigits(text) {
			e.Value.Refuse(yamlfile.Quote(text)+" has no unit", fmt.Sprintf("write %.9sm for minutes", text))
			continue
		}
		delay, ok := e.Value.Duration()
		switch {
		case !slices.Contains(recipients, e.Key):
			e.Value.Refuse("there is no recipient "+yamlfile.Quote(e.Key), yamlfile.Suggest(e.Key, recipients))
		case ok && (delay < 0 || delay > maxDelay):
			e.Value.Refuse(fmt.Sprintf("the time before %s is told is out of range", e.Key), "write one from 0s to 168h")
		}
		rule.Tell[e.Key] = delay
	}
	return rule
}
