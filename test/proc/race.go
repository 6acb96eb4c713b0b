//go:build race

package proc

// Race is whether the programs have the race detector, which makes them several times slower.
const Race = true
