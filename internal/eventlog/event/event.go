// Package event owns the form of Takt's records: CloudEvents 1.0 in structured JSON, and their subjects.
// It is pure: storing and stamping events is the journal's job.
package event

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
)

const (
	specVersion   = "1.0"
	subjectPrefix = "takt.events.v1."
	sourcePrefix  = "/takt/"
	typePrefix    = "takt.v1."
)

// AllSubjects matches every event of every site.
const AllSubjects = subjectPrefix + ">"

// Event is one record of a unit.
type Event struct {
	Site string
	Unit string
	ID   string
	// Type, such as "part.finished", is set by Unmarshal. Marshal goes by Data alone.
	Type string
	Time time.Time
	// Sequence counts the unit's events from 1. It has no gaps, except before a records.lost.
	Sequence uint64
	Origin   Origin
	// Data is a message of events.proto, or nil if this program does not know the type.
	Data proto.Message
}

// Origin says whether a record is of a real machine or of a twin.
type Origin uint8

// The origins. Earlier releases recorded none.
const (
	UnknownOrigin Origin = iota
	Real
	Simulated
)

// OriginOf returns Simulated or Real.
func OriginOf(simulated bool) Origin {
	if simulated {
		return Simulated
	}
	return Real
}

type envelope struct {
	SpecVersion string          `json:"specversion"`
	ID          string          `json:"id"`
	Source      string          `json:"source"`
	Type        string          `json:"type"`
	Time        time.Time       `json:"time"`
	Sequence    string          `json:"sequence"`
	Simulated   *bool           `json:"simulated,omitempty"`
	ContentType string          `json:"datacontenttype"`
	Data        json.RawMessage `json:"data"`
}

// Subjects matches every event of a unit, or of the whole site if unit is empty.
func Subjects(site, unit string) string {
	if unit == "" {
		return subjectPrefix + site + ".>"
	}
	return subjectPrefix + site + "." + unit + ".>"
}

// SubjectsOfType is Subjects for one type, or for all the types with a first word.
func SubjectsOfType(site, unit, name string) string {
	if !strings.Contains(name, ".") {
		name += ".*"
	}
	return subjectPrefix + site + "." + cmp.Or(unit, "*") + "." + name
}

// Subject returns the subject that the event is stored under.
func (e Event) Subject() string {
	name := e.Type
	if e.Data != nil {
		name = TypeOf(e.Data)
	}
	return subjectPrefix + e.Site + "." + e.Unit + "." + name
}

// Marshal returns the event as one line of JSON. Equal events give equal bytes.
func (e Event) Marshal() ([]byte, error) {
	name := TypeOf(e.Data)
	if name == "" {
		return nil, fmt.Errorf("%T is not an event type: use a message of events.proto", e.Data)
	}
	data, err := protojson.MarshalOptions{UseProtoNames: true, EmitUnpopulated: true}.Marshal(e.Data)
	if err != nil {
		return nil, fmt.Errorf("encode %s: %w", name, err)
	}
	var simulated *bool
	if e.Origin != UnknownOrigin {
		simulated = new(e.Origin == Simulated)
	}
	var out bytes.Buffer
	// The encoder also takes out the spaces that protojson adds at random.
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err = encoder.Encode(envelope{
		SpecVersion: specVersion,
		ID:          e.ID,
		Source:      sourcePrefix + e.Site + "/" + e.Unit,
		Type:        typePrefix + name,
		Time:        e.Time.UTC(),
		Sequence:    fmt.Sprintf("%020d", e.Sequence),
		Simulated:   simulated,
		ContentType: "application/json",
		Data:        data,
	})
	if err != nil {
		return nil, fmt.Errorf("encode %s: %w", name, err)
	}
	return bytes.TrimSuffix(out.Bytes(), []byte("\n")), nil
}

// Unmarshal reads an event. Unknown fields are ignored and an unknown type leaves Data nil,
// so that an older program can read a newer log.
func Unmarshal(text []byte) (Event, error) {
	var in envelope
	if err := json.Unmarshal(text, &in); err != nil {
		return Event{}, fmt.Errorf("not a CloudEvent in JSON: %w", err)
	}
	if in.SpecVersion != specVersion || in.ID == "" || in.Type == "" {
		return Event{}, fmt.Errorf("not a CloudEvent: it needs specversion %q, an id and a type", specVersion)
	}
	path, ours := strings.CutPrefix(in.Source, sourcePrefix)
	site, unit, _ := strings.Cut(path, "/")
	if !ours || site == "" || unit == "" {
		return Event{}, fmt.Errorf("source %.80q is not of the form %sSITE/UNIT", in.Source, sourcePrefix)
	}
	sequence, err := strconv.ParseUint(in.Sequence, 10, 63)
	if err != nil {
		return Event{}, fmt.Errorf("sequence %.40q is not a decimal number", in.Sequence)
	}
	// Times are kept and compared as nanoseconds, which end in 2262.
	if year := in.Time.UTC().Year(); year < 1970 || year > 2200 {
		return Event{}, errors.New("the time is missing, or not between 1970 and 2200")
	}
	name, ours := strings.CutPrefix(in.Type, typePrefix)
	e := Event{Site: site, Unit: unit, ID: in.ID, Type: name, Time: in.Time, Sequence: sequence}
	if in.Simulated != nil {
		e.Origin = OriginOf(*in.Simulated)
	}
	if t, known := messageTypes[name]; known && ours {
		e.Data = t.New().Interface()
		if err := (protojson.UnmarshalOptions{DiscardUnknown: true}).Unmarshal(in.Data, e.Data); err != nil {
			return Event{}, fmt.Errorf("data of %s: %w", name, err)
		}
	}
	return e, nil
}
