package canvas

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"
)

// wideFonts start the file names of common fonts that cover many scripts.
var wideFonts = []string{
	"dejavusans.", "notosanscjk-regular", "notomusic", "droidsansfallback", "wqy-", // Linux
	"arial unicode", "hiragino sans gb", "applesdgothicneo", // macOS
	"seguisym.", "msyh.", "yugothr.", "malgun.", // Windows
}

// systemFonts are opened when a letter is first missing, and stay open.
var systemFonts = sync.OnceValue(func() (fonts []*sfnt.Font) {
	folders := []string{"/usr/share/fonts", "/System/Library/Fonts"}
	if windows := os.Getenv("WINDIR"); windows != "" {
		folders = []string{filepath.Join(windows, "Fonts")}
	}
	for _, folder := range folders {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
			name := strings.ToLower(filepath.Base(path))
			if slices.ContainsFunc(wideFonts, func(start string) bool { return strings.HasPrefix(name, start) }) {
				if f := openFont(path); f != nil {
					fonts = append(fonts, f)
				}
			}
			return nil
		})
	}
	return fonts
})

func openFont(path string) *sfnt.Font {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	if collection, err := sfnt.ParseCollectionReaderAt(file); err == nil {
		if f, err := collection.Font(0); err == nil {
			return f
		}
	}
	file.Close()
	return nil
}

// systemGlyph returns a font of the system that has r, or index 0.
func systemGlyph(b *sfnt.Buffer, r rune) (*sfnt.Font, sfnt.GlyphIndex) {
	for _, f := range systemFonts() {
		if index, _ := f.GlyphIndex(b, r); index != 0 {
			return f, index
		}
	}
	return nil, 0
}
