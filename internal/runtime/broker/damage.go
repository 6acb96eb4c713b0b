package broker

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Damage is what is wrong with the files of a stream, in a broker that is not running.
type Damage struct {
	// Gaps is empty if there is no damage.
	Gaps []Gap

	stream, dir string
	blocks      []int
}

// FindDamage checks every record of a stream. The server, meeting a damaged one, would cut off all that follows it.
func FindDamage(dir, stream string) (*Damage, error) {
	d := &Damage{stream: stream, dir: filepath.Join(accountDir(dir), "streams", stream, "msgs")}
	files, err := os.ReadDir(d.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var blocks []int
	for _, file := range files {
		number, isBlock := strings.CutSuffix(file.Name(), ".blk")
		if index, err := strconv.Atoi(number); isBlock && err == nil {
			blocks = append(blocks, index)
		}
	}
	slices.Sort(blocks)
	reader := blockReader{stream: stream}
	for _, index := range blocks {
		content, err := os.ReadFile(blockFile(d.dir, index))
		if err != nil {
			return nil, err
		}
		// Somebody may have had NATS compress the stream. Those blocks are left to it.
		if !compressed(content) && len(reader.read(index, content)) < len(content) {
			d.blocks = append(d.blocks, index)
		}
	}
	d.Gaps = reader.gaps
	return d, nil
}

func compressed(block []byte) bool { return len(block) > 3 && string(block[:3]) == "cmp" }

func blockFile(dir string, index int) string { return filepath.Join(dir, fmt.Sprint(index, ".blk")) }

// Repair copies each damaged file into keep, and then leaves only its whole records in the stream.
func (d *Damage) Repair(keep string) error {
	if err := os.MkdirAll(keep, 0o750); err != nil {
		return err
	}
	// The server counts the messages afresh when it has no index.
	if err := os.Rename(filepath.Join(d.dir, "index.db"), filepath.Join(keep, "index.db")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, index := range d.blocks {
		name := blockFile(d.dir, index)
		content, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		reader, partial := blockReader{stream: d.stream}, filepath.Join(keep, "partial")
		if err := cmp.Or(WriteSynced(blockFile(keep, index), content), WriteSynced(partial, reader.read(index, content))); err != nil {
			return err
		}
		if err := os.Rename(partial, name); err != nil {
			return err
		}
	}
	return nil
}
