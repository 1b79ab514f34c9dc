package align

import "context"

// earlier is the similarity by which the first playing of a repeated passage is preferred.
const earlier = 0.06

// firstPlayings settles what the sound leaves open. Where only b takes a
// repeat, a route may cross from its first playing to its second anywhere, or
// start in the second. The one returned stays in the first to its end.
func (s search) firstPlayings(ctx context.Context, r route) (route, error) {
	const apart = 2 // seconds between two places that are not the same
	old := s.passages(r)
	if len(old) == 0 {
		return r, nil
	}
	visited := make([]bool, len(s.b))
	for _, p := range old {
		for j := p.b.From; j < p.b.To; j++ {
			visited[j] = true
		}
	}
	favouring := func(start float32) (route, error) {
		s.favour = func(i int, similarities []float32) {
			bonus := float32(earlier)
			if i == old[0].a.From {
				bonus += start
			}
			for j := range r[i] - int(apart/s.seconds) {
				if !visited[j] {
					similarities[j] += bonus
				}
			}
		}
		other, _, err := s.best(ctx)
		return other, err
	}

	// An earlier start takes one more jump, which is refunded if it is from a playing that leads up to the old start.
	if float64(old[0].b.From)*s.seconds > 2*apart {
		other, err := favouring(float32(jumpCost / s.seconds))
		if err != nil {
			return nil, err
		}
		if now := s.passages(other); len(now) > 1 && len(now) <= len(old)+1 && float64(now[0].gain)*s.seconds > jumpCost/2 &&
			now[0].b.From < old[0].b.From && float64(old[0].b.From-now[0].b.To) < s.ending(float64(now[0].b.Len())) {
			return other, nil
		}
	}
	if len(old) == 1 {
		return r, nil
	}
	other, err := favouring(0)
	if err != nil || len(other.runs()) > len(old) {
		return r, err
	}
	return other, nil
}
