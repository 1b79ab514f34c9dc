package panel

import (
	"reprise/analysis"
	"reprise/ui/internal/study"
)

// View is everything besides the recording on which a panel depends.
type View struct {
	study.Setup
	Range analysis.Span // in view
}

// The functions below reset the parts of a view that a panel does not depend
// on, so that two views that give the same picture compare equal.

func rangeOnly(v View) View {
	return View{study.Defaults(), v.Range}
}

func comparison(v View) View {
	kept := rangeOnly(v)
	k, s := &kept.Settings, v.Settings
	k.Features, k.Window, k.Similarity, k.KeepSilence = s.Features, s.Window, s.Similarity, s.KeepSilence
	return kept
}

func weighted(v View) View {
	kept := comparison(v)
	k, s := &kept.Settings, v.Settings
	k.Loudness, k.Decay, k.Weighting = s.Loudness, s.Decay, s.Weighting
	return kept
}

func enhanced(v View) View {
	kept := comparison(v)
	kept.Matrix = v.Matrix
	return kept
}

func scored(v View) View {
	kept := weighted(v)
	kept.Settings.Length, kept.Noise = v.Settings.Length, v.Noise
	return kept
}

func summarized(v View) View {
	kept := rangeOnly(v)
	kept.Settings = v.Settings
	return kept
}

func anyMethod(v View) View {
	kept := summarized(v)
	kept.Settings.Method = analysis.Defaults().Method
	return kept
}

func sectioned(v View) View {
	kept := rangeOnly(v)
	kept.Level, kept.Detail = v.Level, v.Detail
	return kept
}
