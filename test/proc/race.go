//go:build race

package proc

// race has the programs built as the tests were.
// Race is whether the programs have the race detector, which makes them several times slower.
const Race = true
