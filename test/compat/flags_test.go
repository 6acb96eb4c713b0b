//go:build long

package compat

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/test/proc"
)

var (
	// A name that begins a line of a help page. Lines that go on with a description are indented further.
	subcommand = regexp.MustCompile(`(?m)^  ([a-z]\S*(?: [a-z]\S*)*)(?:  |$)`)
	flagName   = regexp.MustCompile(`(?m)^ {2,6}(?:(-\w), )?(--[\w-]+)|\((\$TAKT_\w+)\)`)
)

// flags lists every program and command, each with its flags and variables, from the help pages.
func flags(t *testing.T) (all []string) {
	programs, _ := filepath.Glob("../../cmd/takt*")
	services, _ := filepath.Glob("../../services/*/cmd/takt-*")
	for _, dir := range append(programs, services...) {
		all = append(all, flagsOf(t, filepath.Base(dir))...)
	}
	return all
}

func flagsOf(t *testing.T, command string) (all []string) {
	words := strings.Fields(command)
	page, _, _ := strings.Cut(proc.Succeed(t, words[0], append(words[1:], "--help")...), "\nExamples:")
	own, commands, _ := strings.Cut(page, "\nCommands:")
	for _, m := range flagName.FindAllStringSubmatch(own, -1) {
		for _, name := range slices.DeleteFunc(m[1:], func(name string) bool { return name == "" }) {
			all = append(all, command+" "+name)
		}
	}
	for _, m := range subcommand.FindAllStringSubmatch(commands, -1) {
		all = append(all, flagsOf(t, command+" "+m[1][strings.LastIndex(m[1], " ")+1:])...)
	}
	return all
}
