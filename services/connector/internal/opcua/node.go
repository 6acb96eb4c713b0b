package opcua

import (
	"reflect"
	"sync/atomic"
	"time"

	"github.com/gopcua/opcua/ua"
)

// node is one node of the address space. Only its value changes.
type node struct {
	id    *ua.NodeID
	class ua.NodeClass
	name  *ua.QualifiedName
	// definition is an object's or a variable's type, and super is what a type is derived from.
	definition, super *node
	references        []reference

	dataType uint32
	isArray  bool
	value    atomic.Pointer[ua.DataValue]
	// compute, if set, gives a value that follows the clock.
	compute func() *ua.Variant
}

type reference struct {
	kind, to *node
	forward  bool
}

func (n *node) isA(other *node) bool { return n != nil && (n == other || n.super.isA(other)) }

// set changes the value and its time, unless it is the same. A value whose status is bad is nil.
func (n *node) set(value *ua.Variant, status ua.StatusCode) {
	if last := n.value.Load(); last == nil || last.Status != status || !reflect.DeepEqual(last.Value, value) {
		n.value.Store(&ua.DataValue{Value: value, Status: status, SourceTimestamp: time.Now()})
	}
}

// read returns the same pointer for as long as the value has not changed.
func (n *node) read() *ua.DataValue {
	if n.compute != nil {
		return &ua.DataValue{Value: n.compute(), SourceTimestamp: time.Now()}
	}
	return n.value.Load()
}

func (n *node) attribute(a ua.AttributeID) *ua.DataValue {
	if a == ua.AttributeIDValue && n.class == ua.NodeClassVariable {
		return n.read()
	}
	if value := n.fixedAttribute(a); value != nil {
		return &ua.DataValue{Value: value}
	}
	return &ua.DataValue{Status: ua.StatusBadAttributeIDInvalid}
}

func (n *node) fixedAttribute(a ua.AttributeID) *ua.Variant {
	isType := n.class != ua.NodeClassObject && n.class != ua.NodeClassVariable
	switch {
	case a == ua.AttributeIDNodeID:
		return ua.MustVariant(n.id)
	case a == ua.AttributeIDNodeClass:
		return ua.MustVariant(int32(n.class))
	case a == ua.AttributeIDBrowseName:
		return ua.MustVariant(n.name)
	case a == ua.AttributeIDDisplayName:
		return ua.MustVariant(ua.NewLocalizedText(n.name.Name))
	case a == ua.AttributeIDDescription:
		return ua.MustVariant(ua.NewLocalizedText(""))
	case a == ua.AttributeIDWriteMask, a == ua.AttributeIDUserWriteMask:
		return ua.MustVariant(uint32(0))
	case a == ua.AttributeIDEventNotifier && n.class == ua.NodeClassObject:
		return ua.MustVariant(byte(0))
	case a == ua.AttributeIDIsAbstract && isType, a == ua.AttributeIDSymmetric && n.class == ua.NodeClassReferenceType:
		return ua.MustVariant(false)
	case n.class != ua.NodeClassVariable:
		return nil
	case a == ua.AttributeIDDataType:
		return ua.MustVariant(ua.NewNumericNodeID(0, n.dataType))
	case a == ua.AttributeIDValueRank && n.isArray:
		return ua.MustVariant(int32(1))
	case a == ua.AttributeIDValueRank:
		return ua.MustVariant(int32(-1))
	case a == ua.AttributeIDAccessLevel, a == ua.AttributeIDUserAccessLevel:
		return ua.MustVariant(byte(ua.AccessLevelTypeCurrentRead))
	case a == ua.AttributeIDMinimumSamplingInterval:
		return ua.MustVariant(float64(minInterval.Milliseconds()))
	case a == ua.AttributeIDHistorizing:
		return ua.MustVariant(false)
	}
	return nil
}

// stamped returns a copy of a value, ready to send.
func stamped(value *ua.DataValue, wanted ua.TimestampsToReturn) *ua.DataValue {
	v := *value
	if wanted == ua.TimestampsToReturnServer || wanted == ua.TimestampsToReturnNeither {
		v.SourceTimestamp = time.Time{}
	}
	if wanted == ua.TimestampsToReturnServer || wanted == ua.TimestampsToReturnBoth {
		v.ServerTimestamp = time.Now()
	}
	v.UpdateMask()
	return &v
}
