// Package notifications stores what the notify connector has sent. The connector itself keeps nothing.
package notifications

import (
	"cmp"
	"context"
	"strings"
	"unicode"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Service is the NotificationService.
type Service struct {
	taktv1.UnimplementedNotificationServiceServer

	History *history.History
}

// RecordNotification implements the NotificationService.
func (s *Service) RecordNotification(ctx context.Context, req *taktv1.RecordNotificationRequest) (*taktv1.RecordNotificationResponse, error) {
	err := check(req)
	switch {
	case err != nil:
	case req.Failure == "":
		_, _, err = history.Record(ctx, s.History, req, history.Change[*taktv1.NotificationSent]{
			Repeats: func(e *taktv1.NotificationSent) bool { return e.MessageId == req.MessageId },
			Decide: func(_ *history.Tx, sender string) (*taktv1.NotificationSent, error) {
				return &taktv1.NotificationSent{Recipient: req.Recipient, MessageId: req.MessageId, Notices: req.Notices, RequestId: req.RequestId, Sender: sender}, nil
			},
		})
	default:
		_, _, err = history.Record(ctx, s.History, req, history.Change[*taktv1.NotificationFailed]{
			Repeats: func(e *taktv1.NotificationFailed) bool { return e.MessageId == req.MessageId },
			Decide: func(_ *history.Tx, sender string) (*taktv1.NotificationFailed, error) {
				return &taktv1.NotificationFailed{
					Recipient: req.Recipient, MessageId: req.MessageId, Notices: req.Notices, RequestId: req.RequestId, Sender: sender, Cause: req.Failure,
				}, nil
			},
		})
	}
	return &taktv1.RecordNotificationResponse{}, err
}

func check(req *taktv1.RecordNotificationRequest) error {
	err, words := cmp.Or(request.CheckText("recipient", req.Recipient), request.CheckText("message_id", req.MessageId)), req.Failure
	for _, n := range req.Notices {
		err = cmp.Or(err, request.CheckText("subject", n.Subject), request.CheckText("unit", n.Unit), request.CheckText("since", n.Since))
		words += n.Text
	}
	if len(req.Notices) == 0 || len(req.Notices) > request.MaxNotices || len(req.Failure) > request.MaxFailureBytes ||
		strings.ContainsFunc(words, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return status.Errorf(codes.InvalidArgument, "the notification is empty, too long or not plain text: give 1 to %d notices, and a failure of at most %d bytes",
			request.MaxNotices, request.MaxFailureBytes)
	}
	return err
}
