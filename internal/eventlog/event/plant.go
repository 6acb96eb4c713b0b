package event

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// maxPackedPlant leaves room, in the 1 MiB that NATS allows a message, for Base64 and the envelope.
const maxPackedPlant = 700 << 10

// PackPlant returns the event that records a plant file.
func PackPlant(text string) *taktv1.PlantLoaded {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	// Writing to memory never fails.
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	loaded := &taktv1.PlantLoaded{Sha256: digest([]byte(text))}
	if packed.Len() <= maxPackedPlant {
		loaded.FileGzip = packed.Bytes()
	}
	return loaded
}

// UnpackPlant returns the plant file in an event, if that has at most limit bytes.
func UnpackPlant(loaded *taktv1.PlantLoaded, limit int64) ([]byte, error) {
	if len(loaded.GetFileGzip()) == 0 {
		return nil, fmt.Errorf("compressed, it is over the %d KiB that an event holds", maxPackedPlant>>10)
	}
	r, err := gzip.NewReader(bytes.NewReader(loaded.GetFileGzip()))
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(io.LimitReader(r, limit))
	if err == nil && digest(text) != loaded.GetSha256() {
		return nil, errors.New("its record is too long, or does not match its checksum")
	}
	return text, err
}

// PlantChanges says how a plant's values differ from those of the file in an event.
func PlantChanges(loaded *taktv1.PlantLoaded, p *plant.Plant) ([]string, error) {
	if loaded.GetSha256() == digest([]byte(p.Text)) {
		return nil, nil
	}
	text, err := UnpackPlant(loaded, yamlfile.MaxBytes)
	if err != nil {
		return nil, err
	}
	before, err := plant.Parse("the recorded plant file", text)
	if err != nil {
		return nil, err
	}
	return p.Changes(before), nil
}

func digest(text []byte) string { return fmt.Sprintf("%x", sha256.Sum256(text)) }
