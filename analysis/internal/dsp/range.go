package dsp

// Range is the frames from From up to but not including To.
type Range struct{ From, To int }

// Len returns the number of frames.
func (r Range) Len() int { return r.To - r.From }
