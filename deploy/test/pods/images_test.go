//go:build pods

package pods

import (
	"crypto/tls"
	"crypto/x509"
	"os"
	"path"
	"slices"
	"sync"
	"testing"
	"time"

	paho "github.com/eclipse/paho.mqtt.golang"
)

// watchdog is the modules' own.
const watchdog = 500 * time.Millisecond

// arrivals has the times at which each module's output images reached a broker that the modules use.
var arrivals = struct {
	sync.Mutex

	of map[string][]time.Time
}{of: map[string][]time.Time{}}

// listen fills arrivals. It connects again as quickly as a module does, or it would see gaps that the modules do not.
func listen(t *testing.T) {
	own, err := tls.LoadX509KeyPair("credentials/doctor/tls.crt", "credentials/doctor/tls.key")
	check(t, err)
	authority, err := os.ReadFile("credentials/doctor/ca.crt")
	check(t, err)
	config := &tls.Config{Certificates: []tls.Certificate{own}, RootCAs: x509.NewCertPool()}
	config.RootCAs.AppendCertsFromPEM(authority)
	note := func(_ paho.Client, m paho.Message) {
		arrivals.Lock()
		defer arrivals.Unlock()
		module := path.Base(m.Topic())
		arrivals.of[module] = append(arrivals.of[module], time.Now())
	}
	for _, broker := range brokers {
		connected := paho.NewClient(paho.NewClientOptions().AddBroker("tls://" + broker + ":8883").SetTLSConfig(config).
			SetKeepAlive(2 * time.Second).SetPingTimeout(2 * time.Second).SetConnectTimeout(time.Second).SetMaxReconnectInterval(time.Second).
			SetConnectRetry(true).SetConnectRetryInterval(time.Second).
			SetOnConnectHandler(func(c paho.Client) {
				for _, unit := range units {
					c.Subscribe("spBv1.0/my-plant/NCMD/"+unit+"-io", 0, note)
				}
			})).Connect()
		if !connected.WaitTimeout(time.Minute) {
			t.Fatal("cannot connect to the broker on ", broker)
		}
	}
}

// longestGap returns the longest time that any of some units went without an output image, from a time until now.
func longestGap(t *testing.T, from time.Time, units []string) (gap time.Duration) {
	arrivals.Lock()
	defer arrivals.Unlock()
	for _, unit := range units {
		last := from
		for _, at := range slices.Concat(arrivals.of[unit+"-io"], []time.Time{time.Now()}) {
			if at.After(last) {
				gap, last = max(gap, at.Sub(last)), at
			}
		}
	}
	if gap >= watchdog {
		t.Errorf("one of %v had no output image for %v", units, gap)
	}
	return gap.Round(time.Millisecond)
}
