// Package version says which release of Takt a program is.
package version

import (
	"cmp"
	"runtime/debug"
)

// release is set by the linker, for an archive or an image.
var release string

// Name returns the release's name, or else what Go knows of the source: its tag, or its commit's time and hash.
func Name() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		return cmp.Or(release, info.Main.Version, "dev")
	}
	return cmp.Or(release, "dev")
}
