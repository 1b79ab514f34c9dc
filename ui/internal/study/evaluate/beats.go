package evaluate

import "reprise/analysis"

// beatWindow is how far, in seconds, a beat may lie from its label.
const beatWindow = 0.07

// AgreeOnBeats returns the F-measures of all the beats and of the downbeats,
// over the whole piece, as mir_eval.beat.f_measure gives them.
func AgreeOnBeats(reference, estimate []analysis.Beat) (beats, downbeats float64) {
	times := func(beats []analysis.Beat) (all, down []float64) {
		for _, b := range beats {
			if all = append(all, b.Time); b.Beat == 1 {
				down = append(down, b.Time)
			}
		}
		return all, down
	}
	wantAll, wantDown := times(reference)
	gotAll, gotDown := times(estimate)
	return boundaryF(wantAll, gotAll, beatWindow), boundaryF(wantDown, gotDown, beatWindow)
}
