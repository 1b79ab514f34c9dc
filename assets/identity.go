package assets

import _ "embed" // for the icon

//go:embed icon.png
var icon []byte

// Icon returns the program's icon as a PNG file.
func Icon() []byte { return icon }

// Version returns the program's version, which is the one in FyneApp.toml.
func Version() string { return "1.2.0" }
