package panel

import (
	"reflect"
	"slices"
	"testing"

	"reprise/ui/internal/study"
)

// changeEach gives each value in a struct another value in turn.
func changeEach(t *testing.T, v reflect.Value, changed func(name string)) {
	for i := range v.NumField() {
		field, old := v.Field(i), reflect.ValueOf(v.Field(i).Interface())
		switch field.Kind() {
		case reflect.Struct:
			changeEach(t, field, changed)
			continue
		case reflect.Bool:
			field.SetBool(!field.Bool())
		case reflect.Int:
			field.SetInt(field.Int() + 1)
		case reflect.Float64:
			field.SetFloat(field.Float() + 0.25)
		case reflect.String:
			field.SetString("other")
		default:
			t.Fatalf("this test cannot change a %s", field.Kind())
		}
		changed(v.Type().Field(i).Name)
		field.Set(old)
	}
}

// A new field of the setup fails here until a panel needs it and Settings has words for it.
func TestEverySettingThatShapesAPanelIsNamed(t *testing.T) {
	before := study.Defaults()
	before.Count, before.CountLevel = 4, "fine"
	before.Settings.Features = "spectrum" // which alone has a window
	usedBy := map[string]string{"States": "hmm", "ClusterThreshold": "key-phrase", "BaseFrom": "by-duration", "BaseTo": "by-duration", "SearchLength": "by-duration", "MedleyAbove": "by-duration"}
	after := before
	changeEach(t, reflect.ValueOf(&after).Elem(), func(name string) {
		before, after, needed := before, after, false
		if method, ok := usedBy[name]; ok {
			before.Settings.Method, after.Settings.Method = method, method
		}
		for _, spec := range Specs {
			shapes, kinds := spec.Needs(View{Setup: before}) != spec.Needs(View{Setup: after}), []Kind{spec.Kind}
			if named := !slices.Equal(Settings(kinds, before), Settings(kinds, after)); named != shapes {
				t.Errorf("%s shapes %s: %t, but the heading says %q", name, spec.Kind, shapes, Settings(kinds, after))
			}
			needed = needed || shapes
		}
		if !needed {
			t.Errorf("no panel needs %s", name)
		}
	})
}
