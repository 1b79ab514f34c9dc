package widgets

import "fyne.io/fyne/v2/widget"

// Options returns options from alternating values and titles.
func Options(texts ...string) (list []Option) {
	for i := 0; i < len(texts); i += 2 {
		list = append(list, Option{Value: texts[i], Title: texts[i+1]})
	}
	return list
}

// PickOne returns a choice for a form, which changes the value that it points to.
func PickOne(options []Option, value *string) *Select {
	choice := NewSelect(options, func() string { return *value }, func(chosen string) { *value = chosen })
	choice.Sync()
	return choice
}

// TickBox is like PickOne for a switch.
func TickBox(text string, value *bool) *Check {
	check := NewCheck(text, func() bool { return *value }, func(on bool) { *value = on })
	check.Sync()
	return check
}

// Pressed returns the look of a button that stays down.
func Pressed(down bool) widget.Importance {
	if down {
		return widget.HighImportance
	}
	return widget.MediumImportance
}
