//go:build linux || darwin

// Package buswatch reports on one NATS node: whether it has caught up, and how much room it has.
// It lets the node's own monitoring port, which has no authentication, stay on loopback.
package buswatch

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"syscall"
	"time"

	"github.com/prometheus/client_golang/prometheus"
)

const (
	answerTime = 2 * time.Second
	// restartBytes is the free space that makes a restart worth while.
	restartBytes = 64 << 20
	// evictionShare is the share of a disk below which the kubelet of k3s evicts pods, with no grace period.
	evictionShare = 0.05
)

var (
	healthy = prometheus.NewDesc("takt_bus_healthy", "1 while the NATS node is in a quorum and has caught up.", nil, nil)
	stored  = prometheus.NewDesc("takt_bus_stored_bytes", "What the node's streams take on disk.", nil, nil)
	limit   = prometheus.NewDesc("takt_bus_limit_bytes", "The node's max_file_store.", nil, nil)
	free    = prometheus.NewDesc("takt_bus_free_bytes", "Room for more events: under the limit, or on the disk before pods are evicted, whichever is less.", nil, nil)
	expiry  = prometheus.NewDesc("takt_certificate_expiry_timestamp_seconds", "When the certificate that the node serves ends. A renewed one counts only after a reload.", nil, nil)
)

// Node is a NATS server on this host. It is a collector that looks at the server when it is scraped.
type Node struct {
	// Monitor is the host and port of the server's monitoring.
	Monitor string
	// Store is a folder on the disk that holds its streams.
	Store string
	// Limited is whether KeepLimit runs, so that events may fill only a share of the store.
	Limited bool
}

// storeReport is what the server says of its store. One that has switched JetStream off gives no limit.
type storeReport struct {
	Stored float64 `json:"storage"`
	Config struct {
		Limit float64 `json:"max_storage"`
	} `json:"config"`
}

// serverReport is what the server says of itself.
type serverReport struct {
	CertificateEnds time.Time `json:"tls_cert_not_after"`
}

// Healthy reports whether the node is current with every stream that it holds.
func (n Node) Healthy() bool {
	_, err := get[struct{}](n, "/healthz")
	return err == nil
}

// NeedsRestart reports whether the node has given up storing after a failed write, and its disk has room again.
// NATS never tries again by itself.
func (n Node) NeedsRestart() bool {
	health, _ := get[struct{ Error string }](n, "/healthz")
	gaveUp := strings.Contains(health.Error, "JetStream not enabled") || strings.Contains(health.Error, "write error")
	room, _, err := n.Disk()
	return gaveUp && err == nil && room >= restartBytes
}

// Disk returns the bytes that may still be written to the store's disk, and its size.
func (n Node) Disk() (room, size float64, err error) {
	var disk syscall.Statfs_t
	err = syscall.Statfs(n.Store, &disk)
	return float64(disk.Bavail) * float64(disk.Bsize), float64(disk.Blocks) * float64(disk.Bsize), err
}

// Describe implements prometheus.Collector.
func (Node) Describe(to chan<- *prometheus.Desc) {
	for _, d := range []*prometheus.Desc{healthy, stored, limit, free, expiry} {
		to <- d
	}
}

// Collect implements prometheus.Collector. It leaves out what it cannot find out.
func (n Node) Collect(to chan<- prometheus.Metric) {
	gauge := func(d *prometheus.Desc, value float64) {
		to <- prometheus.MustNewConstMetric(d, prometheus.GaugeValue, value)
	}
	health := 0.0
	if n.Healthy() {
		health = 1
	}
	gauge(healthy, health)
	if server, err := get[serverReport](n, "/varz"); err == nil && !server.CertificateEnds.IsZero() {
		gauge(expiry, float64(server.CertificateEnds.Unix()))
	}
	room, size, err := n.Disk()
	if err != nil {
		return
	}
	room = max(0, room-evictionShare*size)
	if js, err := get[storeReport](n, "/jsz"); err == nil && js.Config.Limit > 0 {
		gauge(stored, js.Stored)
		gauge(limit, js.Config.Limit)
		usable := js.Config.Limit
		if n.Limited {
			usable *= logShare
		}
		room = min(room, max(0, usable-js.Stored))
	} else if err == nil {
		// With JetStream off, room on the disk is no room for events.
		room = 0
	}
	gauge(free, room)
}

func get[Answer any](n Node, path string) (answer Answer, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), answerTime)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+n.Monitor+path, nil)
	if err != nil {
		return answer, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return answer, err
	}
	defer func() { _ = response.Body.Close() }()
	// A refusal has its reason in the answer.
	err = json.NewDecoder(response.Body).Decode(&answer)
	if response.StatusCode != http.StatusOK {
		return answer, fmt.Errorf("%s: %s", path, response.Status)
	}
	return answer, err
}
