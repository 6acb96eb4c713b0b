package sparkplug

// maxBuilders bounds the memory that an Arena keeps. Further metrics are allocated.
const maxBuilders = 1024

// Arena holds the metrics of one message after another in the same memory, since the generated
// code allocates four times for each. What it returns is good until its next Clear.
type Arena struct {
	builders []*Builder
	used     int
}

// Clear makes every Builder available for reuse.
func (r *Arena) Clear() { r.used = 0 }

// Builder returns an empty metric.
func (r *Arena) Builder() *Builder {
	if r.used == maxBuilders {
		return new(Builder)
	} else if r.used == len(r.builders) {
		r.builders = append(r.builders, new(Builder))
	}
	s := r.builders[r.used]
	r.used++
	s.Metric = Metric{}
	return s
}
