package panel

import (
	"cmp"
	"context"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// KeysOf returns a recording's keys: from the score's notes if there is a score, and else from the sound.
func KeysOf(ctx context.Context, r *recording.Recording, scored *layer.Scored) (analysis.Keys, error) {
	if scored != nil {
		return scored.Keys, nil
	}
	return r.Piece.Keys(ctx)
}

// told returns a key as the view tells it.
func (v View) told(k analysis.LocalKey) figure.Key {
	home := cmp.Or(v.HomeKey, k.Home)
	told := figure.Key{Name: k.Key.Name(), Short: k.Key.Short(), Fifths: k.Key.Signature() - home.Signature(), Minor: k.Key.Minor()}
	if v.Numerals && home != "" {
		told.Name, told.Short = k.Key.Numeral(home), k.Key.Numeral(home)
	}
	return told
}

// sectionKey returns a section's keys as the view tells them.
func (v View) sectionKey(s layer.Section, found analysis.Keys) figure.Key {
	return figure.Key{Name: layer.TellKeys(s, found, func(k analysis.LocalKey) string { return v.told(k).Name })}
}

func keys(ctx context.Context, r request) (figure.Panel, error) {
	found, err := KeysOf(ctx, r.Recording, r.Scored)
	p := figure.Panel{Title: "Suggested keys"}
	if len(found.Local) == 0 {
		p.Message = "No key was found"
		return p, err
	}
	var row figure.Row
	for _, k := range found.Local {
		row.Sections, row.Keys = append(row.Sections, analysis.Section{Span: k.Span, Label: k.Key.Name()}), append(row.Keys, r.told(k))
	}
	p.Body, p.Remark = figure.Rows{row}, "from the sound"
	if r.Scored != nil {
		p.Remark = "from the score's notes"
	}
	p.Remark = "home key " + cmp.Or(r.HomeKey, found.Home).Name() + "  ·  " + p.Remark
	return p, err
}

// withKeys returns a diagram with the keys of its sections: the user's, and if the view has its lane of keys those that are suggested.
func withKeys(ctx context.Context, r request, d figure.Diagram) (*figure.Diagram, error) {
	var found analysis.Keys
	var err error
	if r.Keyed || r.Numerals {
		found, err = KeysOf(ctx, r.Recording, r.Scored)
	}
	d.Keys = make([]figure.Key, len(d.Sections))
	for i, s := range d.Sections {
		if s.End < r.Range.Start || s.Start > r.Range.End {
			continue
		}
		if s.Key != "" || r.Keyed {
			d.Keys[i] = r.sectionKey(s, d.KeysWithin(s, found))
		}
	}
	return &d, err
}
