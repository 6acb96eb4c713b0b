package request

import (
	"slices"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/protoadapt"

	"github.com/taktworks/takt/sdk/phrase"
)

// A refusal's key travels as an ErrorInfo detail of its status, with this reason and the metadata "key".
const messageReason, messageDomain = "MESSAGE", "takt.v1"

// Errorf is status.Errorf for a refusal that a screen may show in another language.
func Errorf(code codes.Code, format string, args ...any) error {
	return Error(code, phrase.Sprintf(format, args...))
}

// Error is Errorf for a message that is ready.
func Error(code codes.Code, reason phrase.Text) error { return refusal(code, reason).Err() }

func refusal(code codes.Code, reason phrase.Text) *status.Status {
	s := status.New(code, reason.String())
	if key := reason.Key(); key != "" {
		s = withDetail(s, &errdetails.ErrorInfo{Reason: messageReason, Domain: messageDomain, Metadata: map[string]string{"key": key}})
	}
	return s
}

func withDetail(s *status.Status, detail protoadapt.MessageV1) *status.Status {
	if detailed, err := s.WithDetails(detail); err == nil {
		return detailed
	}
	return s
}

// Reason returns the message of any error. That of a gRPC status comes without its code.
func Reason(err error) phrase.Text {
	s, ok := status.FromError(err)
	if !ok {
		return phrase.Of(err)
	}
	for _, detail := range s.Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok && info.GetReason() == messageReason {
			return phrase.Received(s.Message(), info.GetMetadata()["key"])
		}
	}
	return phrase.Received(s.Message(), "")
}

// Invalid refuses a request that is wrong in itself. If field is not empty, a BadRequest detail blames it.
func Invalid(reason phrase.Text, field string) error {
	s := refusal(codes.InvalidArgument, reason)
	if field != "" {
		s = withDetail(s, &errdetails.BadRequest{FieldViolations: []*errdetails.BadRequest_FieldViolation{{Field: field}}})
	}
	return s.Err()
}

// Blames reports whether an error from Invalid names a field.
func Blames(err error, field string) bool {
	for _, detail := range status.Convert(err).Details() {
		if bad, ok := detail.(*errdetails.BadRequest); ok {
			return slices.ContainsFunc(bad.GetFieldViolations(), func(v *errdetails.BadRequest_FieldViolation) bool { return v.GetField() == field })
		}
	}
	return false
}
