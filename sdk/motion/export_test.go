package motion

// MoveSeconds returns how long Move's profile takes, without making its table.
func MoveSeconds(legs ...Leg) float64 { return trapezoidOf(legs).seconds }
