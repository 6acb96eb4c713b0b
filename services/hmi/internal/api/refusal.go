package api

import (
	"context"
	"encoding/json"
	"net/http"
	"strings"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func refuse(w http.ResponseWriter, code int, refusal *status.Status) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(code)
	// Only a caller who has gone can make this fail.
	_ = json.NewEncoder(w).Encode(struct {
		Code    codes.Code `json:"code"`
		Message string     `json:"message"`
	}{refusal.Code(), refusal.Message()})
}

// httpCode tells a request that is too large from one that is too soon: only the second is worth repeating.
func httpCode(refusal *status.Status) int {
	if refusal.Code() == codes.ResourceExhausted && (strings.HasSuffix(refusal.Message(), "send less in each call") || strings.Contains(refusal.Message(), "larger than max")) {
		return http.StatusRequestEntityTooLarge
	}
	return runtime.HTTPStatusFromCode(refusal.Code())
}

func refuseCall(ctx context.Context, _ *runtime.ServeMux, _ runtime.Marshaler, w http.ResponseWriter, _ *http.Request, err error) {
	refusal := status.Convert(err)
	answer, _ := runtime.ServerMetadataFromContext(ctx)
	switch text := refusal.Message(); {
	case len(answer.HeaderMD)+len(answer.TrailerMD) > 0:
		// The line service's own refusals have their remedy.
	case refusal.Code() == codes.Unavailable:
		refusal = status.New(codes.Unavailable, "the line service does not answer: check it, then try again")
	case strings.HasPrefix(text, "proto:"), strings.HasPrefix(text, "type mismatch"):
		refusal = status.Newf(codes.InvalidArgument, "the request does not fit this call (%.200s): see %s", strings.TrimSpace(strings.TrimPrefix(text, "proto:")), documentPath)
	}
	refuse(w, httpCode(refusal), refusal)
}

func refuseRoute(_ context.Context, _ *runtime.ServeMux, _ runtime.Marshaler, w http.ResponseWriter, r *http.Request, code int) {
	refuse(w, code, status.Newf(codes.Unimplemented, "there is no call %.20s %.200s: see %s", r.Method, r.URL.EscapedPath(), documentPath))
}
