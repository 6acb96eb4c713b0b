package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// beside repeats a benchmark on another commit, with that commit's own bench.
func (s *session) beside(commit string, command *kong.Context) (err error) {
	if s.source, err = os.MkdirTemp("", "takt-beside"); err != nil {
		return err
	}
	defer os.RemoveAll(s.source) //nolint:errcheck // Only a temporary folder.
	archive := filepath.Join(s.source, "source.tar")
	for _, step := range [][]string{{"git", "archive", "--output", archive, "--", commit}, {"tar", "-xf", archive, "-C", s.source}} {
		if out, err := exec.CommandContext(s.ctx, step[0], step[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("cannot unpack %s (%s): run this at the top of a git checkout that has that commit", commit, bytes.TrimSpace(out))
		}
	}
	fmt.Fprintf(s.progress, "\n%s:\n", commit)
	// Release 0.1.0 has no such benchmark, and this one needs only its programs.
	if command.Command() == "idle" {
		return command.Run(s)
	}
	args := slices.Clone(command.Args)
	if i := slices.Index(args, "--beside"); i >= 0 {
		args = slices.Delete(args, i, i+2)
	}
	args = slices.DeleteFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--beside=") })
	other := exec.CommandContext(s.ctx, "go", append([]string{"run", "./bench"}, args...)...)
	other.Dir, other.Stdout, other.Stderr = s.source, s.out, s.progress
	if program := findNodeRED(); program != "" {
		other.Env = append(os.Environ(), "PATH="+filepath.Dir(program)+string(os.PathListSeparator)+os.Getenv("PATH"))
	}
	return other.Run()
}
