//go:build race

package proc

// race has the programs built as the tests were.
const race = true
