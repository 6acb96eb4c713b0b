// Package sparkplug owns the Sparkplug B 3.0 topics, payloads and values that edge nodes and the gateway share.
// It writes them strictly and reads them generously, because nodes in the field bend the specification.
package sparkplug

import "strings"

const namespace = "spBv1.0"

// Kind is a topic's message type.
type Kind string

// The kinds of message that a node and its devices send, and the commands that they receive.
const (
	NodeBirth     Kind = "NBIRTH"
	NodeData      Kind = "NDATA"
	NodeDeath     Kind = "NDEATH"
	NodeCommand   Kind = "NCMD"
	DeviceBirth   Kind = "DBIRTH"
	DeviceData    Kind = "DDATA"
	DeviceDeath   Kind = "DDEATH"
	DeviceCommand Kind = "DCMD"
)

// NodeID names an edge node.
type NodeID struct{ Group, Name string }

// Topic returns the node's topic for a kind of message. A device's topic has one more level.
func (id NodeID) Topic(k Kind) string {
	return namespace + "/" + id.Group + "/" + string(k) + "/" + id.Name
}

// ParseTopic returns the node and the kind of message that a node's or a device's topic names.
func ParseTopic(topic string) (id NodeID, k Kind, ok bool) {
	rest, inNamespace := strings.CutPrefix(topic, namespace+"/")
	group, rest, _ := strings.Cut(rest, "/")
	kind, rest, _ := strings.Cut(rest, "/")
	name, _, _ := strings.Cut(rest, "/")
	return NodeID{Group: group, Name: name}, Kind(kind), inNamespace && group != "" && kind != "" && name != ""
}

// DeviceOf returns the device that a topic names, or nothing if it is a node's.
func DeviceOf(topic string) string {
	const nodeLevels = 4
	for range nodeLevels {
		_, topic, _ = strings.Cut(topic, "/")
	}
	return topic
}

// CommandTopic returns where a device is written to, or with no device the node itself.
func (id NodeID) CommandTopic(device string) string {
	if device == "" {
		return id.Topic(NodeCommand)
	}
	return id.Topic(DeviceCommand) + "/" + device
}

// Reports returns filters for all that the node and its devices send.
func (id NodeID) Reports() (filters []string) {
	for _, k := range []Kind{NodeBirth, NodeData, NodeDeath} {
		filters = append(filters, id.Topic(k))
	}
	for _, k := range []Kind{DeviceBirth, DeviceData, DeviceDeath} {
		filters = append(filters, id.Topic(k)+"/+")
	}
	return filters
}
