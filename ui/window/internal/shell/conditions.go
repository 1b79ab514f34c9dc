package shell

import "reprise/ui/internal/workspace"

// HasRecording reports whether a recording is open.
func (s *Shell) HasRecording() bool { return s.Work.Current != nil }

// HasSummary reports whether there is a thumbnail.
func (s *Shell) HasSummary() bool {
	return s.HasRecording() && len(s.Work.Current.Summary.Excerpts) > 0
}

// HasSections reports whether sections have been computed.
func (s *Shell) HasSections() bool { return s.HasRecording() && len(s.Work.Current.Sections) > 0 }

// HasSelection reports whether a stretch is selected.
func (s *Shell) HasSelection() bool {
	return s.HasRecording() && s.Work.Current.Viewport.Selection != nil
}

// HasLayer reports whether the user has a layer.
func (s *Shell) HasLayer() bool { return s.HasRecording() && len(s.Work.Current.Editor.Layers) > 0 }

// HasFolder reports whether a folder is open.
func (s *Shell) HasFolder() bool { return s.Work.Corpus.Table != nil }

// OnCurrent returns a function that does something to whichever document is current by then, if any is.
func (s *Shell) OnCurrent(do func(*workspace.Document)) func() {
	return func() {
		if d := s.Work.Current; d != nil {
			do(d)
		}
	}
}
