package test

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

const manualIndex = "docs/README.md"

// manualPage is what a Markdown page links to, and the anchors that it offers.
type manualPage struct {
	links   []string
	anchors map[string]bool
}

func parsePage(source []byte) (manualPage, error) {
	page := manualPage{anchors: map[string]bool{}}
	document := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch n := node.(type) {
		case *ast.Link:
			page.links = append(page.links, string(n.Destination))
		case *ast.Image:
			page.links = append(page.links, string(n.Destination))
		case *ast.Heading:
			first := slug(plainText(n, source))
			anchor := first
			for i := 1; page.anchors[anchor]; i++ {
				anchor = fmt.Sprint(first, "-", i)
			}
			page.anchors[anchor] = true
		}
		return ast.WalkContinue, nil
	})
	return page, err
}

func plainText(node ast.Node, source []byte) string {
	if leaf, ok := node.(*ast.Text); ok {
		return string(leaf.Value(source))
	}
	var all strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all.WriteString(plainText(child, source))
	}
	return all.String()
}

// slug returns the anchor that GitHub gives a heading.
func slug(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-', r == '_', unicode.IsLetter(r), unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// readManual parses README.md and every page under docs, by path.
func readManual(t *testing.T, root fs.FS) map[string]manualPage {
	t.Helper()
	pages := map[string]manualPage{}
	for _, start := range []string{"README.md", "docs"} {
		err := fs.WalkDir(root, start, func(name string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(name) != ".md" {
				return err
			}
			source, err := fs.ReadFile(root, name)
			if err != nil {
				return err
			}
			pages[name], err = parsePage(source)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return pages
}

// resolveLink returns the file that a link leads to, or "" for another site, and what is wrong with the link.
func resolveLink(root fs.FS, pages map[string]manualPage, from, link string) (target, fault string) {
	address, err := url.Parse(link)
	switch {
	case err != nil, path.IsAbs(link):
		return "", "is not a relative link"
	case address.IsAbs():
		return "", ""
	case address.Path == "":
		target = from
	default:
		target = path.Join(path.Dir(from), address.Path)
	}
	if _, err := fs.Stat(root, target); err != nil {
		return "", "leads to no file"
	}
	if address.Fragment != "" && !pages[target].anchors[address.Fragment] {
		return target, "leads to no heading"
	}
	return target, ""
}

// manualFaults lists the broken links, and the pages that cannot be reached from the index.
func manualFaults(t *testing.T, root fs.FS) (faults []string) {
	t.Helper()
	pages := readManual(t, root)
	targets := map[string][]string{}
	for name, page := range pages {
		for _, link := range page.links {
			target, fault := resolveLink(root, pages, name, link)
			if fault != "" {
				faults = append(faults, name+": "+link+" "+fault)
			}
			targets[name] = append(targets[name], target)
		}
	}
	reached := map[string]bool{}
	for queue := []string{manualIndex}; len(queue) > 0; queue = queue[1:] {
		if name := queue[0]; !reached[name] {
			reached[name] = true
			queue = append(queue, targets[name]...)
		}
	}
	for name := range pages {
		if !reached[name] && name != "README.md" {
			faults = append(faults, name+" cannot be reached from "+manualIndex)
		}
	}
	slices.Sort(faults)
	return faults
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for _, fault := range manualFaults(t, os.DirFS("..")) {
		t.Error(fault)
	}
}

func TestTheManualsCheckFindsEachKindOfFault(t *testing.T) {
	got := manualFaults(t, fstest.MapFS{
		"README.md": {Data: []byte("![picture](docs/gone.png) [rooted](/docs/a/b.md)")},
		manualIndex: {Data: []byte("| Page |\n|---|\n| [good](a/b.md#whats-new-1) [bad](a/b.md#whats-new-2) |\n\n" +
			"[site](https://example.com/x#y) `[code](not-a-link.md)`")},
		"docs/a/b.md":   {Data: []byte("# What's `new`\n## What's new\n[up](../../README.md) [own](#whats-new) [bad](#old) [gone](c.md)")},
		"docs/alone.md": {Data: []byte("[itself](alone.md)")},
	})
	want := []string{
		"README.md: /docs/a/b.md is not a relative link",
		"README.md: docs/gone.png leads to no file",
		"docs/README.md: a/b.md#whats-new-2 leads to no heading",
		"docs/a/b.md: #old leads to no heading",
		"docs/a/b.md: c.md leads to no file",
		"docs/alone.md cannot be reached from docs/README.md",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
