package broker

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"time"

	"github.com/minio/highwayhash"
)

// A record in one of NATS's block files is: its length (4 bytes), sequence (8), time (8), the subject's length (2),
// the subject, the headers' length (4, if it has any), the headers and the message, and a checksum (8).
const (
	headBytes     = 22
	checksumBytes = 8
	// hasHeaders is a flag in a record's length.
	hasHeaders = 1 << 31
	// removedFlags are set in the sequence of a record that stands for a removed message.
	removedFlags = 3 << 62
)

// Stored names a message in a stream. Its zero value is no message.
type Stored struct {
	Sequence uint64
	Time     time.Time
}

// Gap is a stretch of a block file that holds no whole record.
type Gap struct {
	// After and Before are the whole messages on either side of it in the stream.
	After, Before Stored
}

// blockReader reads a stream's block files in order.
type blockReader struct {
	stream string
	last   Stored
	gaps   []Gap
}

// read returns the whole records of a block: content itself if all are whole.
func (r *blockReader) read(index int, content []byte) []byte {
	key := sha256.Sum256(fmt.Appendf(nil, "%s-%d", r.stream, index))
	sum, _ := highwayhash.New64(key[:]) // It fails only for a key of another size.
	whole := content[:0:0]
	damaged := false
	inGap := false
	for at := 0; at < len(content); {
		size := recordSize(content[at:], sum)
		if size == 0 {
			if !damaged {
				whole = append(whole, content[:at]...)
			}
			if !inGap {
				r.gaps = append(r.gaps, Gap{After: r.last})
			}
			// The length may be what is damaged, so the next record is looked for byte by byte.
			damaged, inGap = true, true
			at++
			continue
		}
		inGap = false
		r.note(content[at:])
		if damaged {
			whole = append(whole, content[at:at+size]...)
		}
		at += size
	}
	if !damaged {
		return content
	}
	return whole
}

func (r *blockReader) note(record []byte) {
	sequence := binary.LittleEndian.Uint64(record[4:])
	if sequence&removedFlags != 0 {
		return
	}
	r.last = Stored{Sequence: sequence, Time: time.Unix(0, int64(binary.LittleEndian.Uint64(record[12:])))}
	for i := len(r.gaps) - 1; i >= 0 && r.gaps[i].Before.Sequence == 0; i-- {
		r.gaps[i].Before = r.last
	}
}

// recordSize returns the size of the record that data begins with, or 0 if it begins with no whole one.
func recordSize(data []byte, sum hash.Hash64) int {
	if len(data) < headBytes+checksumBytes {
		return 0
	}
	length := binary.LittleEndian.Uint32(data)
	size := int(length &^ hasHeaders)
	subjectEnd := headBytes + int(binary.LittleEndian.Uint16(data[20:]))
	body, end := subjectEnd, size-checksumBytes
	if length&hasHeaders != 0 {
		body += 4
	}
	if size > len(data) || body > end {
		return 0
	}
	sum.Reset()
	sum.Write(data[4:20])
	sum.Write(data[headBytes:subjectEnd])
	sum.Write(data[body:end])
	if !bytes.Equal(sum.Sum(nil), data[end:size]) {
		return 0
	}
	// The checksum leaves out the headers' length, but they end with an empty line.
	if body > subjectEnd {
		headers := int(binary.LittleEndian.Uint32(data[subjectEnd:]))
		if headers > end-body || !bytes.HasSuffix(data[body:body+headers], []byte("\r\n\r\n")) {
			return 0
		}
	}
	return size
}
