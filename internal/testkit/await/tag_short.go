//go:build !long

package await

// LongRun is whether the tests are built with the tag long.
const LongRun = false
