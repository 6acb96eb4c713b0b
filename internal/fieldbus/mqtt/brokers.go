package mqtt

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// MaxBrokers is how many brokers one client may use at once.
const MaxBrokers = 3

// nextURL matches only a comma before a scheme, because a password may hold a comma too.
var nextURL = regexp.MustCompile(`,\s*[a-z]+://`)

// Each returns one Config for each broker, when Broker lists them with commas between.
func (c Config) Each() ([]Config, error) {
	var urls []string
	rest := c.Broker
	for at := nextURL.FindStringIndex(rest); at != nil; at = nextURL.FindStringIndex(rest) {
		urls, rest = append(urls, rest[:at[0]]), rest[at[0]+1:]
	}
	if urls = append(urls, rest); len(urls) > MaxBrokers {
		return nil, fmt.Errorf("%d MQTT brokers are listed: give at most %d", len(urls), MaxBrokers)
	}
	var each []Config
	for _, url := range urls {
		c.Broker = strings.TrimSpace(url)
		if _, err := c.brokerURL(); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(each, func(other Config) bool { return other.Host() == c.Host() }) {
			return nil, fmt.Errorf("the MQTT broker %s is listed twice: give each once", c.Host())
		}
		each = append(each, c)
	}
	return each, nil
}

// Host returns the HOST:PORT of a Config from Each. It holds no password.
func (c Config) Host() string {
	broker, err := c.brokerURL()
	if err != nil {
		return ""
	}
	return broker.Host
}
