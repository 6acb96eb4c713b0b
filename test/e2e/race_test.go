//go:build race

package e2e

// race has the programs built as the tests were.
const race = true
