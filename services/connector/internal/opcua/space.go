package opcua

import (
	"time"

	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"

	"github.com/taktworks/takt/internal/runtime/version"
)

const (
	productURI = "urn:takt"
	packMLURI  = "http://opcfoundation.org/UA/PackML/"
)

// The indexes of the namespaces. Every node of a unit has its id in ownSpace.
const (
	baseSpace uint16 = iota
	ownSpace
	packMLSpace
)

// space is the address space. It has the standard nodes that a client needs to connect and browse, and no others.
type space struct {
	uri string
	// nodes is by the id's text.
	nodes map[string]*node
}

func (s *space) find(id *ua.NodeID) *node { return s.nodes[id.String()] }

func (s *space) standard(number uint32) *node { return s.find(ua.NewNumericNodeID(baseSpace, number)) }

func (s *space) link(from *node, kind uint32, to *node) {
	from.references = append(from.references, reference{s.standard(kind), to, true})
	to.references = append(to.references, reference{s.standard(kind), from, false})
}

// add puts a node of a type under another. A variable has no value yet.
func (s *space) add(parent *node, nodeID *ua.NodeID, name ua.QualifiedName, definition uint32) *node {
	n := &node{id: nodeID, name: &name, class: ua.NodeClassObject, definition: s.standard(definition)}
	s.nodes[nodeID.String()] = n
	if n.definition.class == ua.NodeClassVariableType {
		n.class = ua.NodeClassVariable
		n.set(nil, ua.StatusBadWaitingForInitialData)
	}
	n.references = append(n.references, reference{s.standard(id.HasTypeDefinition), n.definition, true})
	switch {
	case parent == nil:
	case definition == id.PropertyType:
		s.link(parent, id.HasProperty, n)
	case parent.definition == s.standard(id.FolderType):
		s.link(parent, id.Organizes, n)
	default:
		s.link(parent, id.HasComponent, n)
	}
	return n
}

// standardType is a type of OPC UA itself.
type standardType struct {
	number uint32
	name   string
	super  uint32
}

// standardTypes are in the folders under Types. The first of each folder is its root.
var standardTypes = []struct {
	folder uint32
	name   string
	class  ua.NodeClass
	types  []standardType
}{
	{id.ReferenceTypesFolder, "ReferenceTypes", ua.NodeClassReferenceType, []standardType{
		{id.References, "References", 0}, {id.HierarchicalReferences, "HierarchicalReferences", id.References},
		{id.NonHierarchicalReferences, "NonHierarchicalReferences", id.References}, {id.HasTypeDefinition, "HasTypeDefinition", id.NonHierarchicalReferences},
		{id.Organizes, "Organizes", id.HierarchicalReferences}, {id.HasChild, "HasChild", id.HierarchicalReferences}, {id.HasSubtype, "HasSubtype", id.HasChild},
		{id.Aggregates, "Aggregates", id.HasChild}, {id.HasProperty, "HasProperty", id.Aggregates}, {id.HasComponent, "HasComponent", id.Aggregates},
		{id.HasEncoding, "HasEncoding", id.NonHierarchicalReferences},
	}},
	{id.ObjectTypesFolder, "ObjectTypes", ua.NodeClassObjectType, []standardType{
		{id.BaseObjectType, "BaseObjectType", 0}, {id.FolderType, "FolderType", id.BaseObjectType}, {id.ServerType, "ServerType", id.BaseObjectType},
	}},
	{id.VariableTypesFolder, "VariableTypes", ua.NodeClassVariableType, []standardType{
		{id.BaseVariableType, "BaseVariableType", 0}, {id.BaseDataVariableType, "BaseDataVariableType", id.BaseVariableType}, {id.PropertyType, "PropertyType", id.BaseVariableType},
	}},
	{id.DataTypesFolder, "DataTypes", ua.NodeClassDataType, []standardType{
		{id.BaseDataType, "BaseDataType", 0}, {id.Boolean, "Boolean", id.BaseDataType}, {id.String, "String", id.BaseDataType}, {id.DateTime, "DateTime", id.BaseDataType},
		{id.LocalizedText, "LocalizedText", id.BaseDataType}, {id.Structure, "Structure", id.BaseDataType}, {id.Enumeration, "Enumeration", id.BaseDataType},
		{id.Number, "Number", id.BaseDataType}, {id.Float, "Float", id.Number}, {id.Integer, "Integer", id.Number}, {id.Int32, "Int32", id.Integer},
		{id.UInteger, "UInteger", id.Number}, {id.Byte, "Byte", id.UInteger}, {id.UInt32, "UInt32", id.UInteger}, {id.UInt64, "UInt64", id.UInteger},
	}},
}

func newSpace(site string) *space {
	s := &space{uri: productURI + ":" + site, nodes: map[string]*node{}}
	for _, group := range standardTypes {
		for _, t := range group.types {
			n := &node{id: ua.NewNumericNodeID(baseSpace, t.number), class: group.class, name: &ua.QualifiedName{Name: t.name}, super: s.standard(t.super)}
			s.nodes[n.id.String()] = n
		}
	}
	root := s.addStandard(nil, id.RootFolder, "Root", id.FolderType)
	s.addServer(s.addStandard(root, id.ObjectsFolder, "Objects", id.FolderType))
	types := s.addStandard(root, id.TypesFolder, "Types", id.FolderType)
	s.addStandard(root, id.ViewsFolder, "Views", id.FolderType)
	for _, group := range standardTypes {
		s.link(s.addStandard(types, group.folder, group.name, id.FolderType), id.Organizes, s.standard(group.types[0].number))
		for _, t := range group.types[1:] {
			s.link(s.standard(t.super), id.HasSubtype, s.standard(t.number))
		}
	}
	return s
}

func (s *space) addStandard(parent *node, number uint32, name string, definition uint32) *node {
	return s.add(parent, ua.NewNumericNodeID(baseSpace, number), ua.QualifiedName{Name: name}, definition)
}

func (s *space) addServer(objects *node) {
	fixed := func(parent *node, number uint32, name string, definition uint32, value *ua.Variant) *node {
		n := s.addStandard(parent, number, name, definition)
		// The number of a built-in type is also the id of its data type.
		n.dataType, n.isArray = uint32(value.Type()), value.ArrayLength() > 0
		n.set(value, ua.StatusOK)
		return n
	}
	server, began := s.addStandard(objects, id.Server, "Server", id.ServerType), time.Now()
	fixed(server, id.Server_ServerArray, "ServerArray", id.PropertyType, ua.MustVariant([]string{s.uri}))
	fixed(server, id.Server_NamespaceArray, "NamespaceArray", id.PropertyType, ua.MustVariant([]string{"http://opcfoundation.org/UA/", s.uri, packMLURI}))
	fixed(server, id.Server_ServiceLevel, "ServiceLevel", id.PropertyType, ua.MustVariant(byte(255)))
	describe := func() *ua.Variant {
		return ua.MustVariant(ua.NewExtensionObject(&ua.ServerStatusDataType{
			StartTime: began, CurrentTime: time.Now(), State: ua.ServerStateRunning, ShutdownReason: ua.NewLocalizedText(""),
			BuildInfo: &ua.BuildInfo{ProductURI: productURI, ManufacturerName: "Takt", ProductName: "Takt", SoftwareVersion: version.Name()},
		}))
	}
	status := fixed(server, id.Server_ServerStatus, "ServerStatus", id.BaseDataVariableType, describe())
	status.compute = describe
	fixed(status, id.Server_ServerStatus_StartTime, "StartTime", id.BaseDataVariableType, ua.MustVariant(began))
	fixed(status, id.Server_ServerStatus_State, "State", id.BaseDataVariableType, ua.MustVariant(int32(ua.ServerStateRunning)))
	clock := fixed(status, id.Server_ServerStatus_CurrentTime, "CurrentTime", id.BaseDataVariableType, ua.MustVariant(began))
	clock.compute = func() *ua.Variant { return ua.MustVariant(time.Now()) }
	capabilities := s.addStandard(server, id.Server_ServerCapabilities, "ServerCapabilities", id.BaseObjectType)
	limits := s.addStandard(capabilities, id.Server_ServerCapabilities_OperationLimits, "OperationLimits", id.BaseObjectType)
	most := ua.MustVariant(uint32(maxOperations))
	fixed(limits, id.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead, "MaxNodesPerRead", id.PropertyType, most)
	fixed(limits, id.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall, "MaxMonitoredItemsPerCall", id.PropertyType, most)
	fixed(limits, id.Server_ServerCapabilities_OperationLimits_MaxNodesPerBrowse, "MaxNodesPerBrowse", id.PropertyType, most)
}
