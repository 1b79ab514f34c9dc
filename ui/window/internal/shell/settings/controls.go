// Package settings has the controls and menu entries that change the workspace's setup.
package settings

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/widgets"
)

// Controls are the method and the three sliders.
type Controls struct {
	Box                     *fyne.Container
	Method                  *widgets.Select
	Length, Loudness, Decay *widgets.Number
}

// binder makes controls that show and change values of the setup.
type binder struct{ *shell.Shell }

func followed[T interface{ Sync() }](s *shell.Shell, control T) T {
	s.Follow(control.Sync)
	return control
}

// field picks one value out of a setup.
type field[T any] func(*study.Setup) *T

// number returns a slider for a value of the setup.
func (b binder) number(r widgets.Range, value field[float64]) *widgets.Number {
	defaults := study.Defaults()
	r.Default = *value(&defaults)
	return b.numberBy(r, func() float64 { return *value(&b.Work.Setup) }, func(s *study.Setup, x float64) { *value(s) = x })
}

func (b binder) numberBy(r widgets.Range, get func() float64, set func(*study.Setup, float64)) *widgets.Number {
	return followed(b.Shell, widgets.NewNumber(r, get, func(x float64, held bool) {
		b.Work.Drag(func(s *study.Setup) { set(s, x) })
		if !held {
			b.Work.Release()
		}
	}))
}

func (b binder) choice(options []widgets.Option, value field[string]) *widgets.Select {
	return followed(b.Shell, widgets.NewSelect(options, func() string { return *value(&b.Work.Setup) }, func(x string) {
		b.Work.Adjust(func(s *study.Setup) { *value(s) = x })
	}))
}

func (b binder) check(text string, value field[bool]) *widgets.Check {
	return followed(b.Shell, widgets.NewCheck(text, func() bool { return *value(&b.Work.Setup) }, func(x bool) {
		b.Work.Adjust(func(s *study.Setup) { *value(s) = x })
	}))
}

// Options returns methods or feature sets for a list.
func Options(choices []analysis.Choice) (list []widgets.Option) {
	for _, c := range choices {
		list = append(list, widgets.Option{Value: c.Name, Title: c.Title})
	}
	return list
}

func methodOf(s *study.Setup) *string   { return &s.Settings.Method }
func featuresOf(s *study.Setup) *string { return &s.Settings.Features }
func snapOf(s *study.Setup) *bool       { return &s.Settings.Snap }

// NewControls returns the controls of the first screen.
func NewControls(s *shell.Shell) *Controls {
	b := binder{s}
	const sixHours = 6 * 3600
	c := &Controls{
		Method: b.choice(Options(analysis.Methods()), methodOf),
		Length: b.number(widgets.Range{Name: "Length", Unit: "s", Low: 2, High: 90, Step: 0.5, TypedLow: 0.1, TypedHigh: sixHours},
			func(s *study.Setup) *float64 { return &s.Settings.Length }),
		Loudness: b.number(widgets.Range{Name: "Loudness", High: 4, Step: 0.05}, func(s *study.Setup) *float64 { return &s.Settings.Loudness }),
		Decay:    b.number(widgets.Range{Name: "Decay", High: 10, Step: 0.1}, func(s *study.Setup) *float64 { return &s.Settings.Decay }),
	}
	c.Box = container.NewVBox(widgets.Named("Method", c.Method), c.Length.Container, c.Loudness.Container, c.Decay.Container)
	b.Follow(func() {
		weighs := b.Work.Weighs()
		c.Loudness.Enable(weighs)
		c.Decay.Enable(weighs)
	})
	return c
}
