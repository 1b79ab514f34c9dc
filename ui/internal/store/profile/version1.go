package profile

import "reprise/ui/internal/store/internal/frozen"

// file1 is version 1 of the preferences.
type file1 struct {
	Version int           `json:"version"`
	View    frozen.Setup1 `json:"view"`
	Panels  []string      `json:"panels"`
	Theme   string        `json:"theme"`
	Volume  float64       `json:"volume"`
	Loop    bool          `json:"loop"`
	Width   float32       `json:"width"`
	Height  float32       `json:"height"`
	Recent  []string      `json:"recent"`
}

func defaultFile1() file1 {
	return file1{
		Version: 1, View: frozen.DefaultSetup1(), Panels: frozen.DefaultPanels1(),
		Theme: "system", Volume: 1, Width: 1240, Height: 670, // fits a screen of 1280 by 720
	}
}

func (f file1) migrate() file2 {
	return file2{2, f.View.Migrate(), f.Panels, f.Theme, f.Volume, f.Loop, f.Width, f.Height, f.Recent}
}
