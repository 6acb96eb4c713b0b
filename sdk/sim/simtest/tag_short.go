//go:build !long

package simtest

// longRun is whether the tests are built with the tag long.
const longRun = false
