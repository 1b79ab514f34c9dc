package panel

import (
	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
)

// View is everything besides the recording on which a panel depends.
type View struct {
	study.Setup
	Range  analysis.Span // in view
	Up     analysis.Span // on the matrix's vertical axis, or empty if that follows from Range
	Bars   *layer.Bars   // nil while they are not known, or not wanted
	Scored *layer.Scored // nil without a score
	// Keyed says that sections show their suggested keys. HomeKey is the user's, if any.
	Keyed   bool
	HomeKey analysis.Key
}

// The functions below reset the parts of a view that a panel does not depend
// on, so that two views that give the same picture compare equal.

func rangeOnly(v View) View {
	return View{Setup: study.Defaults(), Range: v.Range}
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
	k.Loudness, k.Decay, k.Weighting, k.Gate = s.Loudness, s.Decay, s.Weighting, s.Gate
	return kept
}

func enhanced(v View) View {
	kept := comparison(v)
	kept.Matrix, kept.Up = v.Matrix, v.Up
	return kept
}

func scored(v View) View {
	kept := weighted(v)
	kept.Settings.Method, kept.Settings.Length, kept.Noise = v.Settings.Method, v.Settings.Length, v.Noise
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

func grained(v View) View {
	kept := rangeOnly(v)
	kept.Detail, kept.Count, kept.CountLevel = v.Detail, v.Count, v.CountLevel
	return kept
}

func keyed(v View) View {
	kept := rangeOnly(v)
	kept.Scored, kept.Keyed, kept.HomeKey, kept.Numerals = v.Scored, v.Keyed, v.HomeKey, v.Numerals
	return kept
}

func formed(v View) View {
	kept := keyed(v)
	kept.Detail, kept.Count, kept.CountLevel = v.Detail, v.Count, v.CountLevel
	return kept
}

func sectioned(v View) View {
	kept := grained(v)
	kept.Level = v.Level
	return kept
}

func barred(v View) View {
	kept := rangeOnly(v)
	kept.Bars = v.Bars
	return kept
}

func closely(v View) View {
	kept := rangeOnly(v)
	kept.Closeup, kept.Scored = v.Closeup, v.Scored
	return kept
}
