package opcua

import (
	"cmp"
	"slices"

	"github.com/gopcua/opcua/id"
	"github.com/gopcua/opcua/ua"
)

// maxReferences bounds one answer to Browse. The rest come with BrowseNext.
const maxReferences = 10_000

// route returns the services that read the address space, or nil.
func (s *space) route(kind uint32) service {
	switch kind {
	case id.ReadRequest_Encoding_DefaultBinary:
		return serviceOf(s.read)
	case id.BrowseRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.BrowseRequest) ua.Response {
			most := min(cmp.Or(req.RequestedMaxReferencesPerNode, maxReferences), maxReferences/uint32(max(len(req.NodesToBrowse), 1)))
			return &ua.BrowseResponse{Results: each(req.NodesToBrowse, func(d *ua.BrowseDescription) *ua.BrowseResult { return s.browse(continuation{d, 0, most}) })}
		})
	case id.BrowseNextRequest_Encoding_DefaultBinary:
		return serviceOf(s.browseNext)
	case id.TranslateBrowsePathsToNodeIDsRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.TranslateBrowsePathsToNodeIDsRequest) ua.Response {
			return &ua.TranslateBrowsePathsToNodeIDsResponse{Results: each(req.BrowsePaths, s.translate)}
		})
	case id.RegisterNodesRequest_Encoding_DefaultBinary:
		return serviceOf(func(req *ua.RegisterNodesRequest) ua.Response {
			return &ua.RegisterNodesResponse{RegisteredNodeIDs: req.NodesToRegister}
		})
	case id.UnregisterNodesRequest_Encoding_DefaultBinary:
		return serviceOf(func(*ua.UnregisterNodesRequest) ua.Response { return &ua.UnregisterNodesResponse{} })
	}
	return nil
}

func (s *space) read(req *ua.ReadRequest) ua.Response {
	if len(req.NodesToRead) == 0 {
		return fault(ua.StatusBadNothingToDo)
	}
	return &ua.ReadResponse{Results: each(req.NodesToRead, func(want *ua.ReadValueID) *ua.DataValue {
		value := &ua.DataValue{Status: ua.StatusBadNodeIDUnknown}
		if n := s.find(want.NodeID); want.IndexRange != "" {
			value.Status = ua.StatusBadIndexRangeInvalid
		} else if n != nil {
			value = n.attribute(want.AttributeID)
		}
		return stamped(value, req.TimestampsToReturn)
	})}
}

// continuation is a continuation point. It holds all that is needed to go on, so the server keeps none.
type continuation struct {
	Description *ua.BrowseDescription
	Skip, Most  uint32
}

// is reports whether a reference is of a type. The null id stands for every type.
func (s *space) is(r reference, kind *ua.NodeID, subtypes bool) bool {
	wanted := s.find(kind)
	return wanted == nil && kind.String() == "i=0" || r.kind == wanted || subtypes && r.kind.isA(wanted)
}

func (s *space) browse(c continuation) *ua.BrowseResult {
	d, n := c.Description, s.find(c.Description.NodeID)
	if n == nil {
		return &ua.BrowseResult{StatusCode: ua.StatusBadNodeIDUnknown}
	}
	found := slices.DeleteFunc(slices.Clone(n.references), func(r reference) bool {
		return d.BrowseDirection != ua.BrowseDirectionBoth && r.forward != (d.BrowseDirection == ua.BrowseDirectionForward) ||
			d.NodeClassMask != 0 && d.NodeClassMask&uint32(r.to.class) == 0 || !s.is(r, d.ReferenceTypeID, d.IncludeSubtypes)
	})
	res := new(ua.BrowseResult)
	if found = found[min(int(c.Skip), len(found)):]; len(found) > int(c.Most) {
		found, c.Skip = found[:c.Most], c.Skip+c.Most
		// What has been decoded can be encoded.
		res.ContinuationPoint, _ = ua.Encode(&c)
	}
	res.References = each(found, func(r reference) *ua.ReferenceDescription {
		definition := ua.NewTwoByteNodeID(0)
		if r.to.definition != nil {
			definition = r.to.definition.id
		}
		return &ua.ReferenceDescription{
			ReferenceTypeID: r.kind.id, IsForward: r.forward, NodeID: &ua.ExpandedNodeID{NodeID: r.to.id}, BrowseName: r.to.name,
			DisplayName: ua.NewLocalizedText(r.to.name.Name), NodeClass: r.to.class, TypeDefinition: &ua.ExpandedNodeID{NodeID: definition},
		}
	})
	return res
}

func (s *space) browseNext(req *ua.BrowseNextRequest) ua.Response {
	return &ua.BrowseNextResponse{Results: each(req.ContinuationPoints, func(point []byte) *ua.BrowseResult {
		switch c, err := decode[continuation](ua.NewBuffer(point)); {
		case err != nil:
			return &ua.BrowseResult{StatusCode: ua.StatusBadContinuationPointInvalid}
		case req.ReleaseContinuationPoints:
			return new(ua.BrowseResult)
		default:
			c.Most = min(max(c.Most, 1), maxReferences/uint32(len(req.ContinuationPoints)))
			return s.browse(*c)
		}
	})}
}

// wholePath is the RemainingPathIndex of a path that has been followed to its end.
const wholePath = 1<<32 - 1

func (s *space) translate(path *ua.BrowsePath) *ua.BrowsePathResult {
	n := s.find(path.StartingNode)
	if n == nil {
		return &ua.BrowsePathResult{StatusCode: ua.StatusBadNodeIDUnknown}
	}
	for _, step := range path.RelativePath.Elements {
		i := slices.IndexFunc(n.references, func(r reference) bool {
			return *r.to.name == *step.TargetName && r.forward != step.IsInverse && s.is(r, step.ReferenceTypeID, step.IncludeSubtypes)
		})
		if i < 0 {
			return &ua.BrowsePathResult{StatusCode: ua.StatusBadNoMatch}
		}
		n = n.references[i].to
	}
	return &ua.BrowsePathResult{Targets: []*ua.BrowsePathTarget{{TargetID: &ua.ExpandedNodeID{NodeID: n.id}, RemainingPathIndex: wholePath}}}
}
