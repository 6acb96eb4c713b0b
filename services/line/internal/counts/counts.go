// Package counts says what a part counts as, from its machine's result and from people's decision about it.
package counts

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Parts counts parts, or the change in such counts.
type Parts struct{ Good, Reject, Suspect, Rework int64 }

// Of counts one finished part.
func Of(result taktv1.Result, decision taktv1.Decision) Parts {
	switch {
	case decision == taktv1.Decision_DECISION_SCRAP:
		return Parts{Reject: 1}
	case decision == taktv1.Decision_DECISION_REWORK:
		return Parts{Rework: 1}
	case decision == taktv1.Decision_DECISION_ACCEPT, result == taktv1.Result_RESULT_GOOD:
		return Parts{Good: 1}
	case result == taktv1.Result_RESULT_REJECT:
		return Parts{Reject: 1}
	}
	return Parts{Suspect: 1}
}

// ForEach returns what a decision changes for each part of a range.
func ForEach(parts *taktv1.PartRange) Parts {
	return Of(parts.GetResult(), parts.GetDecision()).Plus(-1, Of(parts.GetResult(), parts.GetPrevious()))
}

// ByOrder returns what a decision changes in each order. The ids are in the order of the event.
func ByOrder(e *taktv1.PartDecided) (ids []string, changes map[string]Parts) {
	changes = map[string]Parts{}
	for _, parts := range e.GetParts() {
		change, known := changes[parts.GetOrderId()]
		if !known {
			ids = append(ids, parts.GetOrderId())
		}
		changes[parts.GetOrderId()] = change.Plus(int64(parts.GetCount()), ForEach(parts))
	}
	return ids, changes
}

// Plus adds some times another count.
func (p Parts) Plus(times int64, more Parts) Parts {
	return Parts{p.Good + times*more.Good, p.Reject + times*more.Reject, p.Suspect + times*more.Suspect, p.Rework + times*more.Rework}
}

// Usable is the parts that count for their order.
func (p Parts) Usable() int64 { return p.Good + p.Rework }
