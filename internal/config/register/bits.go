package register

// FromBits returns a word of 0 or 1 for each coil or discrete input, and nil for none.
func FromBits(bits []bool) (words []uint16) {
	for i, on := range bits {
		words = append(words, 0)
		if on {
			words[i] = 1
		}
	}
	return words
}

// ToBits is the reverse of FromBits.
func ToBits(words []uint16) []bool {
	bits := make([]bool, len(words))
	for i, w := range words {
		bits[i] = w != 0
	}
	return bits
}
