package twin

// Hazard is a kind of double fault that can do harm, because no sensor of the machine shows it.
type Hazard struct {
	// It is any fault of First together with any of Second. A fault of the cell's other unit begins with that unit's kind
	// and a space.
	First, Second []string
	// Harm says what can happen, and Catch names the sensor or the guard that would prevent it. Both are whole sentences.
	Harm, Catch string
}

// Hazard declares hazards, which the safety page lists.
func (b *Body) Hazard(hazards ...Hazard) { b.hazards = append(b.hazards, hazards...) }

// Hazards returns those that were declared.
func (b *Body) Hazards() []Hazard { return b.hazards }
