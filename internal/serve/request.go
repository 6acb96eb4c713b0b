package serve

import (
	"unicode"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// MaxTextBytes bounds each piece of a caller's text that goes into the records.
const MaxTextBytes = 128

// CheckText refuses text that is too long for the records, or that would garble a terminal.
func CheckText(field, text string) error {
	if len(text) > MaxTextBytes {
		return status.Errorf(codes.InvalidArgument, "%s is %d bytes long: shorten it to %d", field, len(text), MaxTextBytes)
	}
	for _, r := range text {
		if !unicode.IsGraphic(r) {
			return status.Errorf(codes.InvalidArgument, "%s %q holds the unprintable character %U: remove it", field, text, r)
		}
	}
	return nil
}
