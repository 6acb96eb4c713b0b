package page

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/auth"
)

const (
	maxFormBytes = 64 << 10
	// beatHeader quotes the last beat that the page had, and requestHeader makes a retry safe.
	beatHeader    = "Takt-Beat"
	requestHeader = "Takt-Request"
	// freshTime is how old a page's data may be when it asks for something to move.
	freshTime = 3 * time.Second
)

var (
	errStale    = errors.New("this screen was not up to date, so nothing was done: look at it again, then repeat the command")
	errSignIn   = errors.New("you are not signed in: load the page again, and sign in")
	errNotYours = errors.New("somebody else has signed in since this page was loaded, so nothing was done: load the page again")
	errNoAction = errors.New("there is no such action: load the page again")
	errForm     = errors.New("the form is too large or damaged: shorten what you typed, or load the page again")
)

// samePage, as an outcome's Go, loads the page again.
const samePage = "."

// outcome answers a form. The fields of page.js's Outcome are the same.
type outcome struct {
	// Done says what was done, and Refusal why it was not.
	Done    string `json:"done,omitempty"`
	Refusal string `json:"refusal,omitempty"`
	// Warns marks something done that needs attention.
	Warns bool `json:"warns,omitempty"`
	// Go is the page to load next.
	Go string `json:"go,omitempty"`
	// NewPerson says that somebody has signed in or out, which ends the browser's other pages.
	NewPerson bool `json:"newPerson,omitempty"`
	// Show fills a part of the page.
	Show *rendering `json:"show,omitempty"`
}

var actions = map[string]func(*view) (outcome, error){
	"sign-in":      signIn,
	"sign-out":     signOut,
	"command":      sendCommand,
	"mode":         setMode,
	"run":          runOnce,
	"check-again":  checkAgain,
	"fault":        setFault,
	"add-order":    addOrder,
	"change-order": changeOrder,
	"move-order":   moveOrder,
	"import":       importOrders,
	"recipe":       submitRecipe,
	"lot":          loadLot,
	"operator":     setOperator,
	"acknowledge":  acknowledge,
	"shelve":       shelve,
	"unshelve":     unshelve,
	"task":         completeTask,
	"relearn":      relearn,
	"explain":      explainStop,
	"sample":       enterSample,
	"void":         voidSample,
	"split":        splitStop,
	"decide":       decideParts,
	"hold":         placeHold,
	"release":      releaseHold,
	"note":         addNote,
}

func (s *server) serveAction(w http.ResponseWriter, r *http.Request) {
	v := s.newView(w, r, r.URL)
	out, err := v.act(r.PathValue("action"))
	w.Header().Set("Content-Type", "application/json")
	if err != nil {
		out = outcome{Refusal: v.ofForm().explain(err)}
		// After this status the page repeats the request under the same id, since it may have been carried out.
		if status.Code(err) == codes.Unavailable {
			w.WriteHeader(http.StatusServiceUnavailable)
		} else {
			w.WriteHeader(http.StatusUnprocessableEntity)
		}
	}
	// Only a browser that has gone can make this fail.
	_ = json.NewEncoder(w).Encode(out)
}

func (v *view) act(name string) (outcome, error) {
	do := actions[name]
	switch {
	case do == nil:
		return outcome{}, errNoAction
	case !v.admitted && name != "sign-in":
		return outcome{}, errSignIn
	case name != "import":
		v.request.Body = http.MaxBytesReader(v.w, v.request.Body, maxFormBytes)
		if err := v.request.ParseForm(); err != nil {
			return outcome{}, errForm
		}
	}
	// Whoever is at the screen may always stop a machine.
	if name != "sign-in" && auth.LoadedBy(v.request) != v.who.Name && !v.isHalt(name) {
		return outcome{}, errNotYours
	}
	// Closing the page must not cancel a Stop.
	v.ctx = context.WithoutCancel(v.ctx)
	if v.admitted {
		defer v.feeds.Refresh()
	}
	return do(v)
}

func (v *view) field(name string) string { return strings.TrimSpace(v.request.PostForm.Get(name)) }

// ofForm returns the wording of the unit or the kind that a form names.
func (v *view) ofForm() wording {
	if v.admitted && v.field("kind") != "" {
		return v.ofKind(v.field("kind"))
	}
	return v.of(v.field("unit"))
}

func (v *view) requestID() string { return v.request.Header.Get(requestHeader) }

// whole reads a field of digits. An empty one is 0.
func (v *view) whole(name string) (uint32, error) {
	text := v.field(name)
	n, err := strconv.ParseUint(text, 10, 32)
	if err != nil && text != "" {
		return 0, phrase.Errorf("%s %.40q is not a whole number of a usable size: write it in digits alone", phrase.Text(name), text)
	}
	return uint32(n), nil
}

// recordID reads the id of a hold, a stop or a sample. It is 0 if there is none, which the line service refuses.
func recordID(text string) uint64 {
	id, _ := strconv.ParseUint(text, 10, 63)
	return id
}

// checkFresh refuses a request from a page that had lost its connection, or one that was held up on its way.
func (v *view) checkFresh() error {
	atMS, _ := strconv.ParseInt(v.request.Header.Get(beatHeader), 10, 64)
	if time.Since(time.UnixMilli(atMS)).Abs() > freshTime {
		return errStale
	}
	return nil
}

// explain gives an error's cause and remedy as a sentence.
func (w wording) explain(err error) string { return w.sentence(request.Reason(err)) }
