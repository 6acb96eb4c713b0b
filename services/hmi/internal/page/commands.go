package page

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// Each command keeps its place, so a second tap never lands on the next one.
var commands = []taktv1.Command{
	taktv1.Command_COMMAND_CLEAR, taktv1.Command_COMMAND_RESET, taktv1.Command_COMMAND_START,
	taktv1.Command_COMMAND_HOLD, taktv1.Command_COMMAND_UNHOLD, taktv1.Command_COMMAND_SUSPEND, taktv1.Command_COMMAND_UNSUSPEND,
	taktv1.Command_COMMAND_COMPLETE, taktv1.Command_COMMAND_STOP, taktv1.Command_COMMAND_ABORT,
}

// halts reports whether a command is worth trying even from a screen that has lost its connection.
func halts(c taktv1.Command) bool {
	return c == taktv1.Command_COMMAND_STOP || c == taktv1.Command_COMMAND_ABORT
}

// refusal says why a command cannot be sent now, or nothing. Only the unit refuses Stop and Abort for its state,
// since the page may be showing an old one.
func (v *view) refusal(u *taktv1.UnitStatus, c taktv1.Command) string {
	why := ""
	switch i := slices.IndexFunc(u.GetRefused(), func(r *taktv1.RefusedCommand) bool { return r.GetCommand() == c }); {
	case halts(c):
	case i >= 0:
		why = v.sentence(phrase.Received(u.GetRefused()[i].GetReason(), u.GetRefused()[i].GetReasonKey()))
	case !answers(u):
		why = v.nextMove(u)
	}
	return cmp.Or(v.forbidden(taktv1.UnitService_SendCommand_FullMethodName), why)
}

func (v *view) commandBar(u *taktv1.UnitStatus) g.Node {
	return g.Map(commands, func(c taktv1.Command) g.Node {
		return form("command", with("unit", u.GetName(), "command", code(c)), g.If(halts(c), h.Class("halts")),
			button(v.refusal(u, c), h.ID("command-"+enumWords(c)), g.Text(v.word(c))))
	})
}

func (v *view) whyNot(u *taktv1.UnitStatus) g.Node {
	var reasons []string
	for _, c := range commands {
		if why := v.refusal(u, c); why != "" && !slices.Contains(reasons, why) {
			reasons = append(reasons, why)
		}
	}
	return h.Details(h.Class("panel"), h.Summary(v.text("Why not the other commands?")),
		h.Ul(g.Map(reasons, func(why string) g.Node { return h.Li(g.Text(why)) })))
}

// isHalt reports whether a form that has been read is a Stop or an Abort.
func (v *view) isHalt(action string) bool {
	number, _ := v.whole("command")
	return action == "command" && halts(taktv1.Command(number))
}

func sendCommand(v *view) (outcome, error) {
	number, err := v.whole("command")
	command := taktv1.Command(number)
	if err == nil && !halts(command) {
		err = v.checkFresh()
	}
	if err == nil {
		// Clear takes a second at most. If it fails, the unit looks as it did before, so only its answer says why.
		_, err = v.api.Units.SendCommand(v.ctx, &taktv1.SendCommandRequest{
			Unit: v.field("unit"), RequestId: v.requestID(), Sender: sender, Command: command, Wait: command == taktv1.Command_COMMAND_CLEAR,
		})
	}
	return outcome{}, err
}
