package yamlfile

import (
	"fmt"
	"math"
	"strings"
)

// Suggest returns the remedy for a word that is not among the valid ones.
func Suggest(word string, valid []string) string {
	if meant, ok := Closest(word, valid); ok {
		return fmt.Sprintf("did you mean %q?", meant)
	}
	if len(valid) == 0 {
		return "remove it"
	}
	return "use one of " + strings.Join(valid, ", ")
}

// Closest returns the valid word that word is most likely a slip for, if any is near enough.
func Closest(word string, valid []string) (string, bool) {
	word = strings.ToLower(word)
	slips := 1
	if len(word) > 5 {
		slips = 2
	}
	best, found := "", false
	for _, v := range valid {
		if max(len(v)-len(word), len(word)-len(v)) > slips {
			continue
		}
		if d := distance(word, strings.ToLower(v)); d <= slips {
			best, found = v, true
			slips = d - 1
		}
	}
	return best, found
}

// Nearest returns the valid word that is least unlike word, however unlike that is.
func Nearest(word string, valid []string) (nearest string) {
	// The start of an overlong word is enough to go by.
	word = strings.ToLower(word[:min(len(word), 128)])
	least := math.MaxInt
	for _, v := range valid {
		if d := distance(word, strings.ToLower(v)); d < least {
			nearest, least = v, d
		}
	}
	return nearest
}

// distance counts the letters to add, drop, change or swap with a neighbour to turn a into b.
func distance(a, b string) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range len(a) {
		row[0] = i + 1
		for j := range len(b) {
			d := last[j]
			if a[i] != b[j] {
				d = 1 + min(last[j], last[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				d = min(d, older[j-1]+1)
			}
			row[j+1] = d
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
