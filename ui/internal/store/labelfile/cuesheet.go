package labelfile

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"reprise/ui/internal/study/layer"
)

// cdFrames is the number of a CD's frames in a second.
const cdFrames = 75

var (
	trackLine = regexp.MustCompile(`(?mi)^\s*TRACK\s+\d+\s+(AUDIO|MODE\d|CDG)`)
	cueIndex  = regexp.MustCompile(`^(\d{1,2})\s+(\d{1,4}):([0-5]?\d):([0-6]?\d|7[0-4])$`)
)

func isCueSheet(text string) bool {
	return trackLine.MatchString(text) && strings.Contains(strings.ToUpper(text), "INDEX")
}

// cueSheet returns a point for each track, and a layer for each audio file, in which the times start again.
func (r *reader) cueSheet(text string) (layers []layer.Layer, err error) {
	type mark struct{ layer, section, index int }
	var marks []mark // of the current track, whose title may come after them
	var track, title string
	trackAt, line := 0, 0
	endTrack := func() {
		if track != "" && len(marks) == 0 {
			r.warn(trackAt, "%s has no INDEX 01, and was skipped", track)
		}
		for _, m := range marks {
			s := &layers[m.layer].Sections[m.section]
			if s.Label = cmp.Or(title, track); m.index > 1 {
				s.Label += fmt.Sprint(", index ", m.index)
			}
		}
		marks, title = nil, ""
	}
	for content := range strings.Lines(text) {
		line++
		command, rest := cutWord(content)
		rest = strings.TrimSpace(rest)
		switch command = strings.ToUpper(command); {
		case command == "FILE":
			layers = append(layers, layer.Layer{Name: cueText(rest)})
		case command == "TRACK":
			endTrack()
			number, _ := cutWord(rest)
			track, trackAt = "Track "+strings.TrimLeft(number, "0"), line
		case command == "TITLE" && track != "":
			title = cueText(rest)
		case command == "TITLE":
			r.file.About.Title = cueText(rest)
		case command == "PERFORMER" && track == "":
			r.file.About.Artist = cueText(rest)
		case command == "INDEX":
			m := cueIndex.FindStringSubmatch(rest)
			if m == nil {
				r.add(nil, line, 0, 0, "", fmt.Errorf("%.40q is not an index and its minutes:seconds:frames", rest))
				continue
			}
			number := func(i int) int { n, _ := strconv.Atoi(m[i]); return n }
			if len(layers) == 0 {
				layers = append(layers, layer.Layer{})
			}
			if at, l := float64(60*number(2)+number(3))+float64(number(4))/cdFrames, &layers[len(layers)-1]; number(1) > 0 { // 0 is the pause before a track
				r.add(l, line, at, at, "", nil)
				marks = append(marks, mark{len(layers) - 1, len(l.Sections) - 1, number(1)})
			}
		}
	}
	endTrack()
	if len(layers) == 1 {
		layers[0].Name = r.name
	} else if len(layers) > 1 {
		r.warn(0, "the cue sheet is for %d audio files, and has a layer for each", len(layers))
	}
	return layers, nil
}

// cueText returns what stands between the outermost quotes, or without them everything.
func cueText(text string) string {
	if last := strings.LastIndexByte(text, '"'); last > 0 && text[0] == '"' {
		return text[1:last]
	}
	return text
}
