// Package retain moves a controller's working state to its standby, by name, so that the two can be
// of different versions. One function names each variable, and serves to pack it and to unpack it.
package retain

import (
	"fmt"
	"strconv"

	"google.golang.org/protobuf/proto"
)

// Values are packed variables, by name.
type Values = map[string][]byte

// Bundle is the state being packed or unpacked.
type Bundle struct {
	*contents

	prefix   string
	optional bool
}

type contents struct {
	values    Values
	unpacking bool
	err       error
}

// Pack calls name, and returns the values of the variables that it declares.
func Pack(name func(Bundle)) (Values, error) {
	b := Bundle{contents: &contents{values: Values{}}}
	name(b)
	return b.values, b.err
}

// Unpack calls name, and sets the variables that it declares. It fails if one has no value, and ignores extra
// values.
func Unpack(values Values, name func(Bundle)) error {
	b := Bundle{contents: &contents{values: values, unpacking: true}}
	name(b)
	return b.err
}

// In returns the part of the bundle that belongs to one thing.
func (b Bundle) In(thing string) Bundle {
	b.prefix += thing + "."
	return b
}

// Optional returns a bundle whose variables stay as they are if an older version did not pack them.
func (b Bundle) Optional() Bundle {
	b.optional = true
	return b
}

// Unpacking reports whether variables are being set.
func (b Bundle) Unpacking() bool { return b.unpacking }

// Fail makes Pack or Unpack return an error. Only the first is kept.
func (b Bundle) Fail(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

func (b Bundle) value(name string, pack func() ([]byte, error), unpack func([]byte) error) {
	name = b.prefix + name
	data, found := b.values[name]
	var err error
	switch {
	case !b.unpacking && found:
		panic("retain: two variables are called " + name)
	case !b.unpacking:
		b.values[name], err = pack()
	case found:
		err = unpack(data)
	case !b.optional:
		b.Fail("%s is missing", name)
	}
	if err != nil {
		b.Fail("%s: %w", name, err)
	}
}

func text[T any](b Bundle, name string, v *T, format func(T) string, parse func(string) (T, error)) {
	b.value(name, func() ([]byte, error) { return []byte(format(*v)), nil }, func(data []byte) (err error) {
		*v, err = parse(string(data))
		return err
	})
}

// Bool names a flag.
func (b Bundle) Bool(name string, v *bool) { text(b, name, v, strconv.FormatBool, strconv.ParseBool) }

// Text names a string.
func (b Bundle) Text(name string, v *string) {
	text(b, name, v, func(s string) string { return s }, func(s string) (string, error) { return s, nil })
}

// Float names a number, which keeps every bit.
func (b Bundle) Float(name string, v *float64) {
	text(b, name, v, func(f float64) string { return strconv.FormatFloat(f, 'g', -1, 64) },
		func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
}

// Int names a count, a time on the controller's clock, or an enum whose numbers never change.
func Int[T ~int | ~int32 | ~int64 | ~uint8 | ~uint32 | ~uint64](b Bundle, name string, v *T) {
	text(b, name, v, func(n T) string { return strconv.FormatInt(int64(n), 10) }, func(s string) (T, error) {
		n, err := strconv.ParseInt(s, 10, 64)
		return T(n), err
	})
}

// Choice names a variable that holds one of a few things. Their order must never change.
func Choice[T comparable](b Bundle, name string, v *T, options ...T) {
	b.value(name, func() ([]byte, error) {
		for i, option := range options {
			if option == *v {
				return []byte{byte(i)}, nil
			}
		}
		return nil, fmt.Errorf("%v is not among its choices", *v)
	}, func(data []byte) error {
		if len(data) != 1 || int(data[0]) >= len(options) {
			return fmt.Errorf("%v is not among its choices", data)
		}
		*v = options[data[0]]
		return nil
	})
}

// Message names a message, which is filled in place.
func (b Bundle) Message(name string, m proto.Message) {
	b.value(name, func() ([]byte, error) { return proto.Marshal(m) }, func(data []byte) error { return proto.Unmarshal(data, m) })
}

// List names a slice. It calls each to name the variables of an element.
func List[T any](b Bundle, name string, list *[]T, each func(Bundle, *T)) {
	b, n := b.In(name), len(*list)
	Int(b, "length", &n)
	if b.unpacking {
		// Bound a corrupt length: each element has at least one value, so there cannot be more elements than
		// values.
		*list = append([]T(nil), make([]T, min(max(n, 0), len(b.values)))...)
	}
	for i := range *list {
		each(b.In(strconv.Itoa(i)), &(*list)[i])
	}
}

// Messages names a slice of messages.
func Messages[T any, M interface {
	*T
	proto.Message
}](b Bundle, name string, list *[]M) {
	List(b, name, list, func(b Bundle, m *M) {
		if b.unpacking {
			*m = new(T)
		}
		b.Message("message", *m)
	})
}
