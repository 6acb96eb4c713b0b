package mqtt

import (
	"strings"
	"testing"
)

func TestAListOfBrokersIsSplitOrRefused(t *testing.T) {
	for _, c := range []struct{ list, hosts, refusal string }{
		{list: "tcp://a:1", hosts: "a:1"},
		{list: "tcp://a:1, mqtt://b:2,tcp://a:3", hosts: "a:1 b:2 a:3"},
		{list: "tcp://user:pass,word@a:1,tcp://b:2", hosts: "a:1 b:2"},
		{list: "tcp://a:1,b:2", refusal: "tcp://HOST:PORT"},
		{list: "tcp://a:1,", refusal: "tcp://HOST:PORT"},
		{list: "tcp://a:1,tls://b:2", refusal: "asks for TLS"},
		{list: "tcp://a:1,mqtt://me:secret@a:1", refusal: "a:1 is listed twice"},
		{list: "tcp://a:1,tcp://b:1,tcp://c:1,tcp://d:1", refusal: "at most 3"},
	} {
		each, err := Config{Broker: c.list}.Each()
		var hosts []string
		for _, one := range each {
			hosts = append(hosts, one.Host())
		}
		if strings.Join(hosts, " ") != c.hosts || err != nil && (!strings.Contains(err.Error(), c.refusal) || strings.Contains(err.Error(), "secret")) {
			t.Errorf("%s gives %q, %v", c.list, hosts, err)
		}
	}
}
