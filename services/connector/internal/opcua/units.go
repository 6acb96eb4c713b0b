package opcua

import (
	"cmp"
	"math"
	"strings"
	"time"

	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/services/connector/internal/client"
)

// tag is one variable of every unit.
type tag struct {
	// path has the browse names under the unit. A name is in PackML's namespace, in Takt's if it begins with +, and in
	// OPC UA's own if it begins with -.
	path     string
	dataType uint32
	// value returns nil for the state of a state machine that is not active.
	value func(client.Unit) *ua.Variant
}

func tagOf[T bool | string | int32 | uint32 | uint64 | float32 | time.Time](path string, value func(client.Unit) T) tag {
	return tag{path, uint32(ua.MustVariant(value(client.Unit{})).Type()), func(u client.Unit) *ua.Variant { return ua.MustVariant(value(u)) }}
}

var tags = append([]tag{
	tagOf("TagID", func(u client.Unit) string { return u.Name }),
	tagOf("Status.+StateCurrent", func(u client.Unit) int32 { return int32(u.Status.GetState()) }),
	tagOf("Status.UnitModeCurrent", func(u client.Unit) int32 { return int32(u.Status.GetMode()) }),
	tagOf("Status.MachSpeed", speed),
	tagOf("Status.EquipmentStarved", func(u client.Unit) bool { return u.Stop.GetActivity() == taktv1.Activity_ACTIVITY_STARVED }),
	tagOf("Status.EquipmentBlocked", func(u client.Unit) bool { return u.Stop.GetActivity() == taktv1.Activity_ACTIVITY_BLOCKED }),
	tagOf("Admin.ProdProcessedCount.AccCount", func(u client.Unit) int32 {
		return count(u.Status.GetGood() + u.Status.GetReject() + u.Status.GetSuspect())
	}),
	tagOf("Admin.ProdDefectiveCount.AccCount", func(u client.Unit) int32 { return count(u.Status.GetReject() + u.Status.GetSuspect()) }),
	tagOf("Admin.StopReason.Trigger", func(u client.Unit) bool { return u.Stop != nil }),
	tagOf("Admin.StopReason.Category", func(u client.Unit) int32 { return int32(u.Stop.GetActivity()) }),
	tagOf("Admin.StopReason.Message", func(u client.Unit) string { return cmp.Or(u.Stop.GetReason(), u.Alarm().GetCause(), u.Stop.GetCause()) }),
	tagOf("Admin.StopReason.DateTime", stoppedAt),
	tagOf("Admin.StopReason.+Code", func(u client.Unit) string { return u.Stop.GetCause() }),
	tagOf("+Counts.+Good", func(u client.Unit) uint64 { return u.Status.GetGood() }),
	tagOf("+Counts.+Reject", func(u client.Unit) uint64 { return u.Status.GetReject() }),
	tagOf("+Counts.+Suspect", func(u client.Unit) uint64 { return u.Status.GetSuspect() }),
	tagOf("+Order.+ID", func(u client.Unit) string { return u.Status.GetJob().GetOrderId() }),
	tagOf("+Order.+Recipe", func(u client.Unit) string { return u.Status.GetJob().GetRecipe() }),
	tagOf("+Order.+Quantity", func(u client.Unit) uint32 { return u.Status.GetJob().GetQuantity() }),
	tagOf("+Order.+Good", func(u client.Unit) uint32 { return u.Status.GetJob().GetGood() }),
}, stateTags()...)

// count wraps to 0, as a PLC's counter does.
func count(n uint64) int32 { return int32(n & math.MaxInt32) }

// speed is in parts a minute, by calculation.
func speed(u client.Unit) float32 {
	if u.Status.GetCycleS() == 0 {
		return 0
	}
	return float32(60 / u.Status.GetCycleS())
}

func stoppedAt(u client.Unit) time.Time {
	if u.Stop == nil {
		return time.Time{}
	}
	return u.Stop.GetFrom().AsTime()
}

// state is a state of OPC 30050.
type state struct {
	name   string
	number uint32
}

// nested returns a state as OPC 30050 has it: in up to three state machines, each inside a state of the one before.
func nested(u client.Unit) []state {
	s := packml.State(u.Status.GetState())
	own, cleared, running := state{s.String(), uint32(s)}, state{"Cleared", 19}, state{"Running", 18}
	switch s {
	case packml.Aborting, packml.Aborted:
		return []state{own}
	case packml.Clearing, packml.Stopping, packml.Stopped:
		return []state{cleared, own}
	case packml.Completed:
		own.name = "Complete"
	}
	return []state{cleared, running, own}
}

func stateTags() (all []tag) {
	for level, machine := range []string{"BaseStateMachine", "BaseStateMachine.MachineState", "BaseStateMachine.MachineState.ExecuteState"} {
		at := func(value func(state) *ua.Variant) func(client.Unit) *ua.Variant {
			return func(u client.Unit) *ua.Variant {
				if states := nested(u); level < len(states) {
					return value(states[level])
				}
				return nil
			}
		}
		all = append(all,
			tag{machine + ".-CurrentState", id.LocalizedText, at(func(s state) *ua.Variant { return ua.MustVariant(ua.NewLocalizedText(s.name)) })},
			tag{machine + ".-CurrentState.-Number", id.UInt32, at(func(s state) *ua.Variant { return ua.MustVariant(s.number) })})
	}
	return all
}

// unitNodes has a unit's variable for each of the tags.
type unitNodes []*node

// packMLObjects is the number of that folder in PackML's namespace.
const packMLObjects = 72

func (s *space) addUnits(names []string) []unitNodes {
	folder := s.add(s.standard(id.ObjectsFolder), ua.NewNumericNodeID(packMLSpace, packMLObjects), ua.QualifiedName{NamespaceIndex: packMLSpace, Name: "PackMLObjects"}, id.FolderType)
	return each(names, func(name string) unitNodes {
		unit := s.add(folder, ua.NewStringNodeID(ownSpace, name), ua.QualifiedName{NamespaceIndex: ownSpace, Name: name}, id.BaseObjectType)
		return each(tags, func(t tag) *node { return s.addTag(unit, t) })
	})
}

func (s *space) addTag(at *node, t tag) *node {
	steps := strings.Split(t.path, ".")
	for i, step := range steps {
		name := ua.QualifiedName{NamespaceIndex: packMLSpace, Name: strings.TrimLeft(step, "+-")}
		switch step[0] {
		case '+':
			name.NamespaceIndex = ownSpace
		case '-':
			name.NamespaceIndex = baseSpace
		}
		nodeID, definition := ua.NewStringNodeID(ownSpace, at.id.StringID()+"."+name.Name), uint32(id.BaseObjectType)
		if name.Name == "TagID" || name.Name == "Number" {
			definition = id.PropertyType
		} else if i == len(steps)-1 {
			definition = id.BaseDataVariableType
		}
		if s.find(nodeID) == nil {
			s.add(at, nodeID, name, definition)
		}
		at = s.find(nodeID)
	}
	at.dataType = t.dataType
	return at
}

// show gives an offline unit's variables a bad status, so that an old value cannot pass for a new one.
func (nodes unitNodes) show(u client.Unit) {
	for i, t := range tags {
		switch value := t.value(u); {
		case u.Status == nil:
			nodes[i].set(nil, ua.StatusBadNoCommunication)
		case value == nil:
			nodes[i].set(nil, ua.StatusBadStateNotActive)
		default:
			nodes[i].set(value, ua.StatusOK)
		}
	}
}
