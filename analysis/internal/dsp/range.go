package dsp

// Range is the frames from From up to but not including To.
type Range struct{ From, To int }

// Len returns the number of frames.
func (r Range) Len() int { return r.To - r.From }

// Shared returns how much two ranges have in common.
func (r Range) Shared(o Range) int { return max(0, min(r.To, o.To)-max(r.From, o.From)) }
