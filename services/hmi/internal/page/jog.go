package page

import (
	"context"
	"errors"
	"net"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// A unit holds a jog for 300 ms. Each repeat waits for the page to answer a fresh question, so no message that was
// delayed in the network can begin a motion or prolong one.
const (
	answerTime = 200 * time.Millisecond
	repeatTime = 80 * time.Millisecond
)

var errLate = errors.New("the jog has stopped because this screen answered too slowly: press again, or check its network")

type press struct {
	Unit   string `json:"unit"`
	Motion string `json:"motion"`
}

// heldJog is the one jog that a page may hold.
type heldJog struct {
	*socket

	// station tells this page from every other.
	station string
	// release and over are nil unless a jog has begun.
	release context.CancelFunc
	over    chan struct{}
	answers chan int
	asked   int
}

func (j *heldJog) handle(in gesture) {
	switch {
	case in.Release:
		j.stop()
	case in.Press != nil:
		j.stop()
		ctx, release := context.WithCancel(j.ctx)
		j.release = release
		j.over = make(chan struct{})
		j.answers = make(chan int, 2)
		go func() {
			defer close(j.over)
			if err := j.hold(ctx, *in.Press); err != nil && ctx.Err() == nil {
				j.send(update{Notice: j.of(in.Press.Unit).inWords(in.Press.Motion, j.of(in.Press.Unit).explain(err))})
			}
		}()
	default:
		select {
		case j.answers <- in.Held:
		default:
		}
	}
}

// jogger names this screen to another that is refused. A person who has signed in is named instead.
func (j *heldJog) jogger() string {
	host, _, _ := net.SplitHostPort(j.request.RemoteAddr)
	return sender + " (" + host + ")"
}

// stop ends the jog, and returns when the unit has been told to stop the motion.
func (j *heldJog) stop() {
	if j.release != nil {
		j.release()
		<-j.over
		j.release = nil
	}
}

func (j *heldJog) hold(held context.Context, p press) error {
	// A call is never cancelled, or it could reach the unit after the call that ends the jog.
	jog := func(motion string) error {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(held), time.Second)
		defer cancel()
		_, err := j.api.Units.Jog(ctx, &taktv1.JogRequest{Unit: p.Unit, Sender: j.jogger(), Station: j.station, Motion: motion})
		return err
	}
	for moved := false; ; moved = true {
		repeat := time.After(repeatTime)
		if err := j.confirm(held); err != nil {
			return err
		}
		if !moved {
			defer jog("") //nolint:errcheck // The unit ends the jog by itself if this fails.
		}
		if err := jog(p.Motion); err != nil {
			return err
		}
		select {
		case <-repeat:
		case <-held.Done():
			return nil
		}
	}
}

func (j *heldJog) confirm(held context.Context) error {
	late := time.After(answerTime)
	j.asked++
	deadline := time.Now().Add(answerTime)
	j.send(update{Ask: j.asked})
	for {
		select {
		case answer := <-j.answers:
			if answer == j.asked && time.Now().Before(deadline) {
				return held.Err()
			}
		case <-late:
			return errLate
		case <-held.Done():
			return held.Err()
		}
	}
}
