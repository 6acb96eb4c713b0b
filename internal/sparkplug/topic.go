// Package sparkplug owns the Sparkplug B 3.0 topics, payloads and values that edge nodes and the gateway share.
// It writes them strictly and reads them generously, because nodes in the field bend the specification.
package sparkplug

import "strings"

const namespace = "spBv1.0"

// Kind is a topic's message type.
type Kind string

// The kinds of message that a node and its devices send, and the command that a node receives.
const (
	NodeBirth   Kind = "NBIRTH"
	NodeData    Kind = "NDATA"
	NodeDeath   Kind = "NDEATH"
	NodeCommand Kind = "NCMD"
	DeviceBirth Kind = "DBIRTH"
	DeviceData  Kind = "DDATA"
	DeviceDeath Kind = "DDEATH"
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
