package files

import (
	"slices"

	"reprise/assets"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/workspace"
)

// OpenAll opens several recordings as performances of one piece. Of anything else it opens the first.
func (f *Files) OpenAll(paths []string) {
	places := placesOf(paths)
	if len(places) < 2 {
		f.Open(paths[0])
		return
	}
	f.UnlessUnsaved(func() {
		f.Dialogs.ForgetFolder()
		f.Work.Opening.OpenTogether(places...)
	})
}

// AreRecordings reports whether all of some paths are taken for recordings.
func AreRecordings(paths []string) bool { return len(placesOf(paths)) > 0 }

// placesOf returns the places of some paths if all are recordings, and else none.
func placesOf(paths []string) (places []workspace.Place) {
	for _, path := range paths {
		places = append(places, workspace.PlaceOf(path))
	}
	if slices.ContainsFunc(places, func(p workspace.Place) bool {
		return p.Kind != workspace.RecordingFile && p.Kind != workspace.BuiltInExample
	}) {
		return nil
	}
	return places
}

// RenditionsTitle names the built-in performances together.
const RenditionsTitle = "A minuet, twice"

// OpenRenditions opens the built-in performances.
func (f *Files) OpenRenditions() {
	var paths []string
	for _, example := range assets.Renditions() {
		paths = append(paths, recording.ExamplePrefix+example.Name)
	}
	f.OpenAll(paths)
}

// ChooseAnother asks for a recording, and adds it to those that are open.
func (f *Files) ChooseAnother() {
	f.Dialogs.PickFile("Add a recording of the same piece", append(slices.Clip(notRecordings), project.Extension), func(path string) {
		f.Work.Opening.Add(workspace.PlaceOf(path))
	})
}
