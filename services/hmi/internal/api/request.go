package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"github.com/grpc-ecosystem/grpc-gateway/v2/utilities"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

const (
	// maxBodyBytes has room for the JSON of the largest gRPC request.
	maxBodyBytes = 8 * request.MaxBytes
	// maxImportBytes and importTime have room for the largest import.
	maxImportBytes = 64 << 20
	importTime     = 5 * time.Minute
)

// prepare refuses what the routes would silently pass over, and makes a request ready for them.
func prepare(w http.ResponseWriter, r *http.Request) *status.Status {
	// The routes unescape the path themselves, so that an id may have a slash or a per cent sign.
	r.URL.RawPath = r.URL.EscapedPath()
	// Whatever the caller says, the body is JSON: curl calls it a form.
	r.Header.Set("Content-Type", "application/json")
	r.Header.Del("Authorization")
	switch {
	case r.Method != http.MethodPost && r.ContentLength != 0:
		return status.Newf(codes.InvalidArgument, "a %.20s has no body: give the fields as query parameters, or use POST", r.Method)
	case r.Method != http.MethodPost:
		return nil
	case r.URL.RawQuery != "":
		return status.New(codes.InvalidArgument, "a POST has no query parameters: give the fields in the body")
	case r.URL.Path == importsPath:
		// It fails only for a connection that is closed.
		_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(importTime))
		r.Body = io.NopCloser(&importParts{text: inUTF8(http.MaxBytesReader(w, r.Body, maxImportBytes))})
		return nil
	}
	body, err := io.ReadAll(inUTF8(http.MaxBytesReader(w, r.Body, maxBodyBytes)))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return status.Newf(codes.ResourceExhausted, "the body is over %d KiB: send less in each call", maxBodyBytes>>10)
	}
	if err == nil && len(bytes.TrimSpace(body)) > 0 {
		err = json.Unmarshal(body, new(json.RawMessage))
	}
	if err != nil {
		return status.Newf(codes.InvalidArgument, "the body is not one JSON object (%v): correct it", err)
	}
	r.Body = io.NopCloser(bytes.NewReader(body))
	return nil
}

// inUTF8 reads a file that Windows has saved with a byte order mark.
func inUTF8(body io.Reader) io.Reader {
	return transform.NewReader(body, unicode.BOMOverride(encoding.Nop.NewDecoder()))
}

// importParts passes an import's objects on one at a time, so that none in memory is larger than another call's body.
type importParts struct {
	text    io.Reader
	window  io.LimitedReader
	objects *json.Decoder
	unread  bytes.Reader
}

func (p *importParts) Read(to []byte) (int, error) {
	if p.objects == nil {
		p.objects = json.NewDecoder(&p.window)
	}
	if p.unread.Len() == 0 {
		p.window = io.LimitedReader{R: p.text, N: maxBodyBytes}
		var part json.RawMessage
		switch err := p.objects.Decode(&part); {
		case err != nil && p.window.N == 0:
			return 0, fmt.Errorf("a part of the import is over %d KiB: send several objects, with up to 500 orders in each", maxBodyBytes>>10)
		case errors.Is(err, io.EOF):
			return 0, io.EOF
		case err != nil:
			return 0, fmt.Errorf("the body is not JSON objects of at most %d MiB in all (%v): correct it", maxImportBytes>>20, err) //nolint:errorlint // A cut-off body must not pass for its end.
		}
		p.unread.Reset(part)
	}
	return p.unread.Read(to)
}

// queryParser refuses a parameter that is no field. The library's own passes over it, and so would answer unfiltered.
type queryParser struct{}

func (queryParser) Parse(m proto.Message, values url.Values, filter *utilities.DoubleArray) error {
	names := fieldNames("", m.ProtoReflect().Descriptor())
	for name := range values {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no parameter %s: %s", yamlfile.Quote(name), yamlfile.Suggest(name, names))
		}
	}
	if err := new(runtime.DefaultQueryParser).Parse(m, values, filter); err != nil {
		return fmt.Errorf("%w: see %s", err, documentPath)
	}
	return nil
}

func fieldNames(prefix string, m protoreflect.MessageDescriptor) (names []string) {
	for i := range m.Fields().Len() {
		f := m.Fields().Get(i)
		if inner := f.Message(); inner != nil && !strings.HasPrefix(string(inner.FullName()), "google.") {
			names = append(names, fieldNames(prefix+f.TextName()+".", inner)...)
		} else {
			names = append(names, prefix+f.TextName())
		}
	}
	return names
}
