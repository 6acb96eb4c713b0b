package yamlfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/goccy/go-yaml/ast"
)

type form uint8

const (
	null form = iota
	scalar
	list
	mapping
)

func (f form) String() string {
	return [...]string{"empty", "a single value", "a list", "a mapping"}[f]
}

// node is a value with its aliases and merges resolved. A scalar keeps the text that was typed.
type node struct {
	form  form
	line  int
	text  string
	items []*node
	pairs []pair
}

type pair struct {
	key   string
	line  int
	value *node
}

// anchor remembers what an alias to its node adds to the file.
type anchor struct {
	node   *node
	values int
}

// builder turns the library's syntax tree into nodes.
type builder struct {
	texts             longTexts
	anchors           map[string]anchor
	values, maxValues int
}

func newBuilder(texts longTexts, maxValues int) *builder {
	return &builder{texts: texts, maxValues: maxValues, anchors: map[string]anchor{}}
}

func (b *builder) build(n ast.Node) (*node, *Fault) {
	line := n.GetToken().Position.Line
	switch n := n.(type) {
	case *ast.TagNode:
		return b.build(n.Value)
	case *ast.MappingKeyNode:
		return b.build(n.Value)
	case *ast.LiteralNode:
		return b.build(n.Value)
	case *ast.AnchorNode:
		return b.anchor(n)
	case *ast.AliasNode:
		return b.alias(b.texts.of(n.Value.GetToken()), line)
	}
	if fault := b.count(1, line); fault != nil {
		return nil, fault
	}
	switch n := n.(type) {
	case *ast.MappingNode:
		return b.mapping(n, line)
	case *ast.SequenceNode:
		return b.list(n, line)
	case *ast.NullNode:
		return &node{form: null, line: line}, nil
	}
	text := b.texts.of(n.GetToken())
	if strings.ContainsRune(text, utf8.RuneError) {
		return nil, &Fault{Line: line, Cause: Quote(text) + " is not UTF-8", Remedy: saveAsUTF8}
	}
	return &node{form: scalar, line: line, text: text}, b.count(len(text)/bytesPerValue, line)
}

func (b *builder) count(values, line int) *Fault {
	b.values += values
	if b.values <= b.maxValues {
		return nil
	}
	return &Fault{
		Line:   line,
		Cause:  fmt.Sprintf("the file has more than %d values once its aliases are expanded", b.maxValues),
		Remedy: "use fewer aliases within aliases, or split the file",
	}
}

// anchor defines its name only once the value is whole, so that no value can contain itself.
func (b *builder) anchor(n *ast.AnchorNode) (*node, *Fault) {
	name, before := b.texts.of(n.Name.GetToken()), b.values
	delete(b.anchors, name)
	value, fault := b.build(n.Value)
	if fault != nil {
		return nil, fault
	}
	b.anchors[name] = anchor{node: value, values: b.values - before}
	return value, nil
}

func (b *builder) alias(name string, line int) (*node, *Fault) {
	a, ok := b.anchors[name]
	if !ok {
		return nil, &Fault{
			Line:   line,
			Cause:  fmt.Sprintf("alias %s has no anchor", Quote("*"+name)),
			Remedy: fmt.Sprintf("put %s on a value that ends before this line", Quote("&"+name)),
		}
	}
	here := *a.node
	here.line = line
	return &here, b.count(a.values, line)
}

func (b *builder) list(n *ast.SequenceNode, line int) (*node, *Fault) {
	out := &node{form: list, line: line}
	for _, v := range n.Values {
		item, fault := b.build(v)
		if fault != nil {
			return nil, fault
		}
		out.items = append(out.items, item)
	}
	return out, nil
}

func (b *builder) mapping(n *ast.MappingNode, line int) (*node, *Fault) {
	var own, merged []pair
	lineOf := make(map[string]int, len(n.Values))
	for _, v := range n.Values {
		p, fault := b.pair(v)
		if fault != nil {
			return nil, fault
		}
		if first, twice := lineOf[p.key]; twice {
			return nil, &Fault{
				Line:   p.line,
				Cause:  fmt.Sprintf("key %s is already on line %d", Quote(p.key), first),
				Remedy: `remove one, or put "- " before a new list entry`,
			}
		}
		lineOf[p.key] = p.line
		if p.key != "<<" {
			own = append(own, p)
		} else if merged, fault = mergedPairs(p); fault != nil {
			return nil, fault
		}
	}
	// A mapping's own keys win over merged ones, and an earlier merge over a later one.
	out := &node{form: mapping, line: line}
	for _, p := range merged {
		if _, taken := lineOf[p.key]; !taken {
			lineOf[p.key] = p.line
			out.pairs = append(out.pairs, p)
		}
	}
	out.pairs = append(out.pairs, own...)
	return out, nil
}

func (b *builder) pair(v *ast.MappingValueNode) (pair, *Fault) {
	key, fault := b.build(v.Key)
	if fault != nil {
		return pair{}, fault
	}
	if key.form != scalar {
		return pair{}, &Fault{Line: key.line, Cause: "a key is " + key.form.String(), Remedy: "write a name before the colon, in quotes if it is null"}
	}
	// Only values count towards the limit.
	b.values--
	value, fault := b.build(v.Value)
	return pair{key: key.text, line: key.line, value: value}, fault
}

func mergedPairs(merge pair) ([]pair, *Fault) {
	sources := []*node{merge.value}
	if merge.value.form == list {
		sources = merge.value.items
	}
	var pairs []pair
	for _, source := range sources {
		if source.form != mapping {
			return nil, &Fault{Line: merge.line, Cause: `"<<" merges only mappings`, Remedy: "write <<: *name, where &name marks a mapping"}
		}
		pairs = append(pairs, source.pairs...)
	}
	return pairs, nil
}
