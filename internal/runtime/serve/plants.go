package serve

import (
	"bytes"
	"context"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/runtime/broadcast"
)

// readEvery is how often the plant file is read. Polling copes with any editor, and with a ConfigMap's links.
const readEvery = 500 * time.Millisecond

// steadyReads is how many reads in a row must agree, so that a file is not taken while it is being written.
const steadyReads = 3

// Plants holds the latest plant that has been accepted. It is safe for concurrent use.
type Plants struct {
	mu      sync.Mutex
	latest  *plant.Plant
	changed broadcast.Signal
	load    Loader
}

// Loader returns a plant with the kinds that its file lists as folders.
type Loader = func(*plant.Plant) (*plant.Plant, error)

// NewPlants begins with the plant that a program has started with.
func NewPlants(first *plant.Plant) *Plants { return &Plants{latest: first} }

// WithKinds has Watch load the kinds of each plant, and watch their folders too. It returns ps.
func (ps *Plants) WithKinds(load Loader) *Plants {
	ps.load = load
	return ps
}

// Latest returns the plant, which is never changed.
func (ps *Plants) Latest() *plant.Plant {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	return ps.latest
}

// Set replaces the plant.
func (ps *Plants) Set(p *plant.Plant) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	ps.latest = p
	ps.changed.Notify()
}

// Watch gives take each new version of the file, or of its kinds' files, that a running plant can change to, until ctx
// ends. take calls Set, or returns why not. refuse is called once for each version that is not taken.
func (ps *Plants) Watch(ctx context.Context, path string, take func(*plant.Plant) error, refuse func(error)) {
	// The built-in plant has no file, and a pipe can be read only once.
	if info, err := os.Stat(path); path == "" || err == nil && !info.Mode().IsRegular() {
		return
	}
	tick := time.NewTicker(readEvery)
	defer tick.Stop()
	// folders are those of the last file that could be parsed, which is refused if one is missing or has a fault.
	folders := ps.Latest().Kinds
	last, reads := loadedReading(ps.Latest()), steadyReads
	for {
		select {
		case <-tick.C:
		case <-ctx.Done():
			return
		}
		if now := (reading{readFile(path), ps.hashes(folders)}); !now.equal(last) {
			last, reads = now, 0
		}
		if reads++; reads != steadyReads {
			continue
		}
		p, err := parseRead(path, last.text)
		if err == nil {
			folders = p.Kinds
			last.hashes = ps.hashes(folders)
			err = ps.offer(p, last, take)
		}
		if err != nil {
			refuse(err)
			// The units of a declined kind raise an alarm.
			if marked := ps.Latest().Declining(err); marked != ps.Latest() {
				ps.Set(marked)
			}
		}
		debug.FreeOSMemory()
	}
}

// reading is what the plant file and its kinds' folders held at one time.
type reading struct {
	text   []byte
	hashes []plant.FileHashes
}

func (r reading) equal(other reading) bool {
	return bytes.Equal(r.text, other.text) && slices.Equal(r.hashes, other.hashes)
}

func loadedReading(p *plant.Plant) reading {
	r := reading{text: []byte(p.Text)}
	for _, f := range p.Kinds {
		if f.Control != nil {
			r.hashes = append(r.hashes, f.Loaded)
		}
	}
	return r
}

func (ps *Plants) hashes(folders []plant.KindFolder) (hashes []plant.FileHashes) {
	if ps.load != nil {
		for _, f := range folders {
			hashes = append(hashes, f.Hashes())
		}
	}
	return hashes
}

// readFile returns nil for a file that cannot be read.
func readFile(path string) []byte {
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, yamlfile.MaxBytes+1))
	if err != nil {
		return nil
	}
	return data
}

func parseRead(path string, data []byte) (*plant.Plant, error) {
	if data == nil {
		// Load says why.
		return plant.Load(path)
	}
	return plant.Parse(path, data)
}

func (ps *Plants) offer(p *plant.Plant, read reading, take func(*plant.Plant) error) (err error) {
	latest := ps.Latest()
	declining := slices.ContainsFunc(latest.Kinds, func(f plant.KindFolder) bool { return f.Declined != plant.Declined{} })
	if !declining && loadedReading(latest).equal(reading{[]byte(p.Text), read.hashes}) {
		return nil
	}
	if err := p.CheckChange(latest); err != nil {
		return err
	}
	if ps.load != nil {
		if p, err = ps.load(p); err != nil {
			return err
		}
	}
	return take(p)
}

// Follow calls take with each plant that comes after e.Plant, until ctx ends. An error is logged as a refusal.
func (e Env) Follow(ctx context.Context, take func(*plant.Plant) error) {
	if e.Plants == nil {
		return
	}
	for seen := e.Plant; ctx.Err() == nil; {
		changed := e.Plants.changed.Next()
		if p := e.Plants.Latest(); p != seen {
			seen = p
			if err := take(p); err != nil {
				e.Refuse(err)
			}
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
}

// Refuse logs why a changed plant file is not taken.
func (e Env) Refuse(err error) {
	e.Log.Error("the changed plant file is refused, and the last one stays in force", "error", err)
}
