package profile

import (
	"encoding/json"

	"reprise/ui/internal/store/internal/frozen"
)

// file2 is version 2 of the preferences, which has more settings.
type file2 struct {
	Version int           `json:"version"`
	View    frozen.Setup2 `json:"view"`
	Panels  []string      `json:"panels"`
	Theme   string        `json:"theme"`
	Volume  float64       `json:"volume"`
	Loop    bool          `json:"loop"`
	Width   float32       `json:"width"`
	Height  float32       `json:"height"`
	Recent  []string      `json:"recent"`
}

func defaultFile2() file2 { return defaultFile1().migrate() }

// decode reads any version as version 2. Of a newer one, only the number is to be trusted.
func decode(content []byte) (file2, error) {
	old := defaultFile1()
	if err := json.Unmarshal(content, &old); old.Version < 2 {
		return old.migrate(), err
	}
	f := defaultFile2()
	err := json.Unmarshal(content, &f)
	return f, err
}

func newFile2(p Preferences) file2 {
	return file2{2, frozen.NewSetup2(p.Setup), p.Panels, p.Theme, p.Volume, p.Loop, p.Width, p.Height, p.Recent}
}

func (f file2) live() Preferences {
	return Preferences{f.View.Live(), f.Panels, f.Theme, f.Volume, f.Loop, f.Width, f.Height, f.Recent}
}
