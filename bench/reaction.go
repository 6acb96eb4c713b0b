package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/taktworks/takt/bench/internal/lab"
	"github.com/taktworks/takt/bench/internal/probe"
)

// reactionGap is several reactions long, so that they seldom meet and each finds the computer idle.
const reactionGap = 3 * time.Millisecond

// nodeREDSettings turn off its editor, and with that its listener, and all that would reach for the internet.
// They also turn off Nagle's delay, as Go does: it would hold each answer until the next sample.
const nodeREDSettings = `
const net = require('net'), connect = net.createConnection
net.createConnection = (...args) => connect(...args).setNoDelay(true)
module.exports = {httpAdminRoot: false, httpNodeRoot: false, credentialSecret: false, telemetry: {enabled: false}}`

type reactionCommand struct {
	Samples int `default:"5000" help:"How many samples of each, after a fifth as many to warm up."`
}

type reactionFigures struct {
	Takt  spread `json:"takt"`
	Floor spread `json:"floor"`
	// NodeRED is null if it is not installed.
	NodeRED *spread `json:"node_red"`
}

func (c *reactionCommand) Validate() error { return positive("--samples", c.Samples) }

func (c *reactionCommand) Run(s *session) error {
	var f reactionFigures
	if err := lab.With(s.ctx, func(ctx context.Context, l *lab.Lab) (err error) {
		f, err = c.measure(ctx, l, s.progress)
		return err
	}); err != nil {
		return err
	}
	return s.print(f)
}

func (c *reactionCommand) measure(ctx context.Context, l *lab.Lab, progress io.Writer) (f reactionFigures, err error) {
	at, err := startSite(ctx, l, nil)
	if err != nil {
		return f, err
	}
	routes, results := []probe.Route{probe.Takt(siteName), probe.Floor}, []*spread{&f.Takt, &f.Floor}
	if _, err = l.Start(ctx, "echo", at.mqtt()); err != nil {
		return f, err
	}
	if program := findNodeRED(); program == "" {
		fmt.Fprintln(progress, "Node-RED is left out: npm install --prefix bench/nodered")
	} else if err = startNodeRED(ctx, at, program); err != nil {
		return f, err
	} else {
		f.NodeRED = new(spread)
		routes, results = append(routes, probe.NodeRED), append(results, f.NodeRED)
	}
	edge, err := at.startEdge(ctx, reactionGap, routes...)
	if err != nil {
		return f, err
	}
	from, _ := edge.Progress()
	from += c.Samples / 5
	for _, done := edge.Progress(); done < from+c.Samples; {
		before := done
		if err := lab.Pass(ctx, time.Second); err != nil {
			return f, err
		}
		if _, done = edge.Progress(); done == before {
			return f, errors.New("a second passed with no answer: run this on a quiet computer")
		}
	}
	for i, r := range routes {
		times, _ := edge.Times(r, from, from+c.Samples)
		*results[i] = spreadOf(times)
	}
	return f, nil
}

// findNodeRED returns the program's absolute path, or nothing.
func findNodeRED() string {
	for _, name := range []string{"bench/nodered/node_modules/.bin/node-red", "node-red"} {
		if path, err := exec.LookPath(name); err == nil {
			path, _ = filepath.Abs(path)
			return path
		}
	}
	return ""
}

func startNodeRED(ctx context.Context, at *site, program string) error {
	settings, err := at.Write("settings.js", []byte(nodeREDSettings))
	if err != nil {
		return err
	}
	flow, err := at.Write("flow.json", probe.Flow(at.broker))
	if err == nil {
		_, err = at.Start(ctx, program, "--userDir", at.Dir, "--settings", settings, flow)
	}
	return err
}

func (f reactionFigures) table(w io.Writer) {
	fmt.Fprintln(w, "ROUTE\t"+spreadHeader)
	fmt.Fprintln(w, "Takt\t"+f.Takt.cells())
	fmt.Fprintln(w, "floor\t"+f.Floor.cells())
	if f.NodeRED != nil {
		fmt.Fprintln(w, "Node-RED\t"+f.NodeRED.cells())
	}
}
