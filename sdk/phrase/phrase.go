// Package phrase owns what Takt says to people. The API and the records are in English, and a Text also
// holds the key and the arguments by which a screen translates it.
package phrase

import (
	"errors"
	"fmt"
	"strings"
)

// Text is one message. A constant is its own key. One with arguments comes from Sprintf.
// Use String to get the English: a conversion to string would keep the key in it.
type Text string

// A message with arguments is held as: begin, the English, middle, the Message in JSON, end.
// So a Text stays comparable, and two can be joined with +.
const begin, middle, end = "\x02", "\x1f", "\x03"

var markers = strings.NewReplacer(begin, "\uFFFD", middle, "\uFFFD", end, "\uFFFD")

// Texter is a value that is translated when it is an argument of Sprintf.
type Texter interface{ Text() Text }

// Text makes a Text a Texter.
func (t Text) Text() Text { return t }

// Sprintf is fmt.Sprintf for a message. The format must be a constant, since it is the key.
// Arguments that are Texters or errors are translated too. All others, such as a user's words, stay as they are.
func Sprintf(format string, args ...any) Text {
	return compose(fmt.Sprintf(format, args...), format, args)
}

// Literal returns a Text that is never translated, such as a name.
func Literal(s string) Text {
	if s == "" {
		return ""
	}
	return Received(s, encodeLiteral(s))
}

// Noun is for an argument whose article is in the format, as "pusher" in "The %s is slow". Its key is "the pusher",
// since in other languages the article depends on the noun.
func Noun(name string) Text { return Received(name, encodeKey("the "+name)) }

// Join lists texts with a separator, which is translated if it has a word.
func Join[T ~string](texts []T, separator Text) (all Text) {
	for i, t := range texts {
		if i > 0 {
			all += isolate(separator)
		}
		all += isolate(Text(t))
	}
	return all
}

// isolate keeps a constant's key from running into that of its neighbour.
func isolate(t Text) Text {
	if t == "" || strings.Contains(string(t), begin) {
		return t
	}
	return Received(string(t), t.encode())
}

// String returns the English.
func (t Text) String() string {
	if !strings.Contains(string(t), begin) {
		return string(t)
	}
	var english strings.Builder
	for _, s := range t.segments() {
		english.WriteString(s.english)
	}
	return english.String()
}

// English returns the String of each text.
func English(texts []Text) (all []string) {
	for _, t := range texts {
		all = append(all, t.String())
	}
	return all
}

// Key returns what the API sends beside the English: the Message in JSON, or "" if the English is its own key.
func (t Text) Key() string {
	if !strings.Contains(string(t), begin) {
		return ""
	}
	return t.encode()
}

// Received puts a Text together from its String and its Key.
func Received(english, key string) Text {
	if key == "" {
		return Text(markers.Replace(english))
	}
	return Text(begin + markers.Replace(english) + middle + markers.Replace(key) + end)
}

// Error is an error with a Text.
type Error struct {
	text  Text
	cause error
}

// Errorf is fmt.Errorf for an error that a screen may show.
func Errorf(format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	return &Error{compose(err.Error(), format, args), err}
}

func (e *Error) Error() string { return e.text.String() }

// Unwrap gives access to the errors that the format wrapped.
func (e *Error) Unwrap() error { return e.cause }

// Text returns the message.
func (e *Error) Text() Text { return e.text }

// Of returns an error's message. One that has no Text is its own key.
func Of(err error) Text {
	var t Texter
	if errors.As(err, &t) && t.Text().String() == err.Error() {
		return t.Text()
	}
	return Received(err.Error(), "")
}
